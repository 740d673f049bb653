#include "lsp/server.hpp"

#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

namespace ppl::lsp {
namespace {

/// One lock guards the server and the output. It is never held while searching or reading.
class Threads {
public:
  Threads(Server& server, const std::function<void(std::string_view)>& write)
      : server_{server}, write_{write}, searcher_{[this] { search(); }} {}

  ~Threads() {
    {
      const std::scoped_lock lock{mutex_};
      closing_ = true;
      server_.cancel_search();
    }
    changed_.notify_all();
    searcher_.join();
  }

  /// Returns whether to go on. At the end of the input, answers that are owed are still given.
  bool receive(std::string_view bytes) {
    std::unique_lock lock{mutex_};
    if (bytes.empty()) {
      changed_.wait(lock, [this] { return failure_ || !server_.owes_answer(); });
    }
    if (failure_) {
      std::rethrow_exception(failure_);
    }
    write_(server_.receive(bytes));
    changed_.notify_all();
    return !bytes.empty() && !server_.has_exited();
  }

private:
  void search() {
    std::unique_lock lock{mutex_};
    while (!closing_ && !failure_) {
      try {
        if (const std::optional<LiveSearch> next = server_.take_search()) {
          lock.unlock();
          std::shared_ptr<const LivePlan> plan = next->run();
          lock.lock();
          write_(server_.finish_search(*next, std::move(plan)));
        } else {
          changed_.wait(lock);
        }
      } catch (const std::exception&) {
        if (!lock) {
          lock.lock();
        }
        failure_ = std::current_exception();
      }
      changed_.notify_all();
    }
  }

  Server& server_;
  const std::function<void(std::string_view)>& write_;
  std::mutex mutex_;
  std::condition_variable changed_;
  bool closing_ = false;
  std::exception_ptr failure_;
  std::thread searcher_; ///< Last, as it uses all the others.
};

} // namespace

void serve(Server& server, const std::function<std::string_view()>& read,
           const std::function<void(std::string_view)>& write) {
  Threads threads{server, write};
  while (threads.receive(read())) {
  }
}

} // namespace ppl::lsp
