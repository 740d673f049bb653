#include "support/threads.hpp"

#include "support/os/cores.hpp"

#include <algorithm>
#include <chrono>
#include <limits>
#include <system_error>

namespace ppl {
namespace {

// Threads start once the pool has had this much work in all, and then take part in any loop that
// repays handing it over.
constexpr std::uint64_t nanoseconds_worth_starting = 2'000'000;
constexpr std::uint64_t nanoseconds_worth_sharing = 15'000;

/// The search posts work every few hundred microseconds, and on a virtual machine waking a sleeper
/// can take as long. Yielding lets others have the core, if there are more threads than cores.
template <class Condition>
void spin_briefly(Condition done) {
  const auto end = std::chrono::steady_clock::now() + std::chrono::microseconds{500};
  while (!done() && std::chrono::steady_clock::now() < end) {
    std::this_thread::yield();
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
  nanoseconds_so_far_ += count <= 1 ? 0 : std::min(nanoseconds, nanoseconds_worth_starting);
  if (size_ == 1 || count <= 1 || nanoseconds < nanoseconds_worth_sharing ||
      (threads_.empty() && nanoseconds_so_far_ < nanoseconds_worth_starting)) {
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
