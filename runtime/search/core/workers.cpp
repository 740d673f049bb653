#include "search/core/workers.hpp"

#include <algorithm>
#include <limits>
#include <system_error>
#include <utility>

namespace ppl::search {
namespace {

/// The beam posts work every few hundred microseconds, and waking a sleeper takes tens of them.
template <class Condition>
void spin_briefly(Condition done) {
  for (int turn = 0; turn < 40'000 && !done(); ++turn) {
    std::atomic_signal_fence(std::memory_order_seq_cst);
  }
}

} // namespace

Workers::~Workers() {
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

void Workers::for_each(std::size_t count, const Task& task) {
  for_each(count, std::numeric_limits<Ticks>::max(), task);
}

void Workers::for_each(std::size_t count, Ticks work, const Task& task) {
  const Ticks worthwhile = threads_.empty() ? 1'000'000 : 50'000;
  if (size_ == 1 || count <= 1 || work < worthwhile) {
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

void Workers::start_threads(std::size_t wanted) {
  try {
    while (threads_.size() < wanted) {
      threads_.emplace_back([this, thread = threads_.size() + 1] { serve(thread); });
    }
  } catch (const std::system_error&) {
    size_ = threads_.size() + 1; // The system has no more to give; those we have do the work.
  }
}

void Workers::serve(std::size_t thread) {
  for (std::size_t seen = 0;;) {
    spin_briefly([&] { return generation_ != seen; });
    std::unique_lock lock{mutex_};
    posted_.wait(lock, [&] { return generation_ != seen; });
    seen = generation_;
    if (closing_) {
      return;
    }
    if (task_ == nullptr) {
      continue;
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

void Workers::drain(std::size_t thread) {
  try {
    for (std::size_t index = next_++; index < count_; index = next_++) {
      (*task_)(index, thread);
    }
  } catch (...) {
    const std::lock_guard lock{mutex_};
    failure_ = std::current_exception();
  }
}

} // namespace ppl::search
