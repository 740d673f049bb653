#include "cli/parallel.hpp"

#include <algorithm>
#include <exception>
#include <mutex>
#include <sched.h>
#include <system_error>
#include <thread>

namespace ppl::cli {
namespace {

using Task = std::function<void(std::size_t)>;

class OrderedLoop {
public:
  OrderedLoop(std::size_t count, const Task& work, const Task& finish)
      : work_{work}, finish_{finish}, done_(count) {}

  void run() {
    std::unique_lock lock{mutex_};
    try {
      while (!failure_ && next_to_start_ < done_.size()) {
        const std::size_t index = next_to_start_++;
        lock.unlock();
        work_(index);
        lock.lock();
        done_[index] = true;
        while (!failure_ && next_to_finish_ < done_.size() && done_[next_to_finish_]) {
          finish_(next_to_finish_++);
        }
      }
    } catch (...) {
      if (!lock.owns_lock()) {
        lock.lock();
      }
      if (!failure_) {
        failure_ = std::current_exception();
      }
    }
  }

  void rethrow_failure() const {
    if (failure_) {
      std::rethrow_exception(failure_);
    }
  }

private:
  const Task& work_;
  const Task& finish_;
  std::mutex mutex_;
  std::vector<bool> done_;
  std::size_t next_to_start_ = 0;
  std::size_t next_to_finish_ = 0;
  std::exception_ptr failure_;
};

} // namespace

std::size_t thread_count(std::size_t requested) {
  if (requested != 0) {
    return requested;
  }
#ifdef __linux__
  if (cpu_set_t allowed; ::sched_getaffinity(0, sizeof allowed, &allowed) == 0) {
    return static_cast<std::size_t>(CPU_COUNT(&allowed));
  }
#endif
  return std::max(1U, std::thread::hardware_concurrency());
}

void for_each_in_order(std::size_t count, std::size_t threads, const Task& work,
                       const Task& finish) {
  OrderedLoop loop{count, work, finish};
  const std::size_t wanted = std::min(count, thread_count(threads));
  std::vector<std::jthread> others;
  try {
    while (others.size() + 1 < wanted) {
      others.emplace_back([&loop] { loop.run(); });
    }
  } catch (const std::system_error&) { // NOLINT(bugprone-empty-catch): fewer threads will do.
  }
  loop.run();
  others.clear();
  loop.rethrow_failure();
}

} // namespace ppl::cli
