// Which plans the editor has asked for, how far each has come, and which to search for next.
#pragma once

#include "lsp/live_search.hpp"

namespace ppl::lsp {

class Planner {
public:
  /// What an editor would now show differently.
  struct Changes {
    bool hints = false;
    bool lenses = false;
  };

  explicit Planner(const Workspace& workspace) : workspace_{workspace} {}

  /// Asks for the plan of a part with no errors, or of its scenario. Null until a round has ended.
  [[nodiscard]] const LivePlan* want(const Unit& unit, std::string_view scenario);

  /// Stops searching for parts that have changed. Returns whether a saved plan has.
  bool drop_stale();

  /// The most urgent round, for `finish`. Only one may be out at a time.
  [[nodiscard]] std::optional<LiveSearch> take();

  /// A round that was cancelled is ignored, and will be taken again if it is still wanted.
  Changes finish(const LiveSearch& search, std::shared_ptr<const LivePlan> plan);

  void cancel() { running_->request_stop(); }

private:
  /// With no unit, it only keeps its plan, in case an edit has left the model as it was.
  struct Entry : LiveSearch {
    std::string uri;
  };

  [[nodiscard]] std::optional<std::string> read_saved(const Entry& entry) const;

  const Workspace& workspace_;
  std::vector<Entry> entries_; ///< The one that was last asked for is last.
  std::optional<std::stop_source> running_{std::in_place};
  Round running_round_ = Round::none;
};

} // namespace ppl::lsp
