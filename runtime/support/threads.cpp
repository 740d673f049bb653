#include "support/threads.hpp"

#include "support/os/cores.hpp"

#include <algorithm>
#include <limits>
#include <system_error>

namespace ppl {
namespace {

// Less work than this does not repay the tens of microseconds that it takes to start a thread, or
// to wake one.
constexpr std::uint64_t nanoseconds_worth_starting = 1'000'000;
constexpr std::uint64_t nanoseconds_worth_waking = 50'000;

/// The search posts work every few hundred microseconds, and waking a sleeper takes tens of them.
template <class Condition>
void spin_briefly(Condition done) {
  for (int turn = 0; turn < 40'000 && !done(); ++turn) {
    std::atomic_signal_fence(std::memory_order_seq_cst);
  }
}

} // namespace

std::size_t thread_count(std::size_t requested) {
  return requested != 0 ? requested : os::usable_cores();
}

ThreadPool::~ThreadPool() {
  {
    const std::lock_guard lock{mutex_};
    closing_ = true;
    ++generation_;
  }
  posted_.notify_all();
  for (std::thread& thread : threads_) {
    thread.join();
  }
}

void ThreadPool::for_each(std::size_t count, const Task& task) {
  for_each(count, std::numeric_limits<std::uint64_t>::max(), task);
}

void ThreadPool::for_each(std::size_t count, std::uint64_t nanoseconds, const Task& task) {
  const std::uint64_t worthwhile =
      threads_.empty() ? nanoseconds_worth_starting : nanoseconds_worth_waking;
  if (size_ == 1 || count <= 1 || nanoseconds < worthwhile) {
    for (std::size_t index = 0; index < count; ++index) {
      task(index, 0);
    }
    return;
  }
  start_threads(std::min(count, size_) - 1);
  {
    const std::lock_guard lock{mutex_};
    task_ = &task;
    count_ = count;
    next_ = 0;
    ++generation_;
  }
  posted_.notify_all();
  drain(0);
  spin_briefly([&] { return busy_ == 0; });
  std::unique_lock lock{mutex_};
  finished_.wait(lock, [&] { return busy_ == 0; });
  task_ = nullptr;
  if (failure_) {
    std::rethrow_exception(std::exchange(failure_, nullptr));
  }
}

void ThreadPool::start_threads(std::size_t wanted) {
  try {
    while (threads_.size() < wanted) {
      threads_.emplace_back([this, thread = threads_.size() + 1] { serve(thread); });
    }
  } catch (const std::system_error&) {
    size_ = threads_.size() + 1; // The system has no more to give; those we have do the work.
  }
}

void ThreadPool::serve(std::size_t thread) {
  for (std::size_t seen = 0;;) {
    spin_briefly([&] { return generation_ != seen; });
    std::unique_lock lock{mutex_};
    posted_.wait(lock, [&] { return generation_ != seen; });
    seen = generation_;
    if (closing_) {
      return;
    }
    if (task_ == nullptr) {
      continue; // The others finished this posting before we woke.
    }
    ++busy_;
    lock.unlock();
    drain(thread);
    lock.lock();
    if (--busy_ == 0) {
      finished_.notify_one();
    }
  }
}

void ThreadPool::drain(std::size_t thread) {
  try {
    for (std::size_t index = next_++; index < count_; index = next_++) {
      (*task_)(index, thread);
    }
  } catch (...) {
    const std::lock_guard lock{mutex_};
    next_ = count_;
    if (!failure_) {
      failure_ = std::current_exception();
    }
  }
}

void for_each_in_order(std::size_t count, std::size_t threads,
                       const std::function<void(std::size_t)>& work,
                       const std::function<void(std::size_t)>& finish) {
  std::mutex mutex;
  std::vector<bool> done(count);
  std::size_t next = 0;
  ThreadPool{thread_count(threads)}.for_each(count, [&](std::size_t index, std::size_t) {
    work(index);
    const std::lock_guard lock{mutex};
    done[index] = true;
    // If either call throws, `next` never passes that index, so nothing later is finished.
    for (; next < count && done[next]; ++next) {
      done[next] = false;
      finish(next);
    }
  });
}

} // namespace ppl
