#include "resolve/codes.hpp"
#include "resolve/phases.hpp"
#include "support/text.hpp"

#include <algorithm>

namespace ppl::frontend {
namespace {

class GroupExpander {
public:
  explicit GroupExpander(Resolver& resolver) : resolver_{resolver}, part_{resolver.part()} {
    written_.push_back(nullptr);
    for (const syntax::PartTree* tree : resolver.imports().trees) {
      for (const syntax::Group& group : tree->groups) {
        written_.push_back(&group);
      }
    }
    depth_.resize(written_.size());
  }

  void run() {
    define_any();
    for (std::size_t index = 1; index < written_.size(); ++index) {
      expand(GroupId{index});
    }
  }

private:
  /// A group that is being expanded, and the member that it has come to.
  struct Open {
    GroupId group;
    Span member;
  };

  struct Member {
    SymbolKind kind;
    const syntax::Name* name;
  };

  void define_any() {
    GroupDecl& any = part_.groups.front();
    any.kind = SymbolKind::direction;
    for (const SymbolId id : part_.symbols.all().ids()) {
      if (part_.symbols[id].kind == SymbolKind::direction) {
        any.members.push_back(id);
      }
    }
    depth_.front() = 0;
  }

  void expand(GroupId id) {
    if (depth_[id]) {
      return;
    }
    const syntax::Group& written = *written_[id];
    require_within(limits::group_depth, open_.size() + 1, written.name.span);
    std::vector<SymbolId> members;
    std::optional<Member> first;
    bool sound = !written.damaged;
    std::size_t depth = 1;
    for (const syntax::Name& name : written.members) {
      const auto member = resolver_.find(
          name, {SymbolKind::machine, SymbolKind::tool, SymbolKind::direction, SymbolKind::group});
      const auto kind =
          member ? kind_of(part_.symbols[*member], {id, name.span}, depth) : std::nullopt;
      if (!kind) {
        sound = false;
        continue;
      }
      first = first.value_or(Member{*kind, &name});
      if (*kind != first->kind && std::exchange(sound, false)) {
        report_mixed(written, *first, {*kind, &name});
      }
      members.push_back(*member);
    }
    require_within(limits::group_depth, depth, written.name.span);
    depth_[id] = depth;
    if (sound && first) {
      part_.groups[id].kind = first->kind;
      part_.groups[id].members = resolver_.flatten(members, written.name.span);
    }
  }

  /// Expands a member that is a group, and raises `depth` above that group's own.
  std::optional<SymbolKind> kind_of(const Symbol& member, Open place, std::size_t& depth) {
    if (member.kind != SymbolKind::group) {
      return member.kind;
    }
    const GroupId inner{member.index};
    open_.push_back(place);
    if (std::ranges::find(open_, inner, &Open::group) != open_.end()) {
      report_cycle(inner);
    } else {
      expand(inner);
      depth = std::max(depth, *depth_[inner] + 1);
    }
    open_.pop_back();
    return part_.groups[inner].kind;
  }

  void report_mixed(const syntax::Group& group, Member first, Member other) {
    const auto plural = [](Member member) { return std::string{to_string(member.kind)} + "s"; };
    resolver_.report(diagnose(codes::mixed_group, other.name->span,
                              "group " + in_quotes(group.name.text) + " mixes " + plural(first) +
                                  " and " + plural(other))
                         .with_note(first.name->span, in_quotes(first.name->text) +
                                                          " makes it a group of " + plural(first))
                         .with_help("give each kind a group of its own"));
  }

  void report_cycle(GroupId again) {
    const auto name = [&](GroupId id) { return in_quotes(part_.groups[id].name); };
    Diagnostic error = diagnose(codes::group_cycle, open_.back().member,
                                "group " + name(again) + " contains itself");
    for (auto step = std::ranges::find(open_, again, &Open::group); step + 1 != open_.end();
         ++step) {
      error.with_note(step->member, name(step->group) + " contains " + name(step[1].group));
    }
    resolver_.report(std::move(error));
  }

  Resolver& resolver_;
  Part& part_;
  ById<GroupId, const syntax::Group*> written_;
  ById<GroupId, std::optional<std::size_t>> depth_; ///< Known once a group is expanded.
  std::vector<Open> open_;
};

} // namespace

void expand_groups(Resolver& resolver) {
  GroupExpander{resolver}.run();
}

} // namespace ppl::frontend
