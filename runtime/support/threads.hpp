// A pool of threads that share out numbered tasks, and loops that hand over their results in order.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>
#include <type_traits>
#include <utility>
#include <vector>

namespace ppl {

/// `requested`, or for 0 the number of cores that this process may use.
[[nodiscard]] std::size_t thread_count(std::size_t requested);

/// Threads start when first needed, so a small job never pays for them.
class ThreadPool {
public:
  /// A task's number, and that of the thread that runs it, for scratch space.
  using Task = std::function<void(std::size_t task, std::size_t thread)>;

  explicit ThreadPool(std::size_t threads) : size_{threads} {}
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  [[nodiscard]] std::size_t size() const { return size_; }

  /// Runs tasks 0 to `count - 1` and waits for them. The calling thread takes part. An exception
  /// from a task is thrown again here, once running tasks have ended.
  void for_each(std::size_t count, const Task& task);

  /// The same, but on the calling thread alone if tasks that take about `nanoseconds` in all are
  /// not worth waking another.
  void for_each(std::size_t count, std::uint64_t nanoseconds, const Task& task);

private:
  void start_threads(std::size_t wanted);
  void serve(std::size_t thread);
  void drain(std::size_t thread);

  std::size_t size_;
  std::vector<std::thread> threads_;
  std::uint64_t nanoseconds_so_far_ = 0;

  std::mutex mutex_;
  std::condition_variable posted_;
  std::condition_variable finished_;
  const Task* task_ = nullptr;
  std::size_t count_ = 0;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> busy_ = 0; ///< Threads, other than the caller, that are taking tasks.
  std::atomic<std::size_t> generation_ = 0; ///< Counts the postings, to wake each thread once.
  std::exception_ptr failure_;
  bool closing_ = false;
};

/// Calls `work(i)` for each index below `count`, on up to `threads` threads (0: all cores). Calls
/// `finish(i)` in order and one at a time, as soon as the work up to `i` is done. An exception
/// from either ends the loop, and is thrown again here once running work has ended.
void for_each_in_order(std::size_t count, std::size_t threads,
                       const std::function<void(std::size_t)>& work,
                       const std::function<void(std::size_t)>& finish);

/// The same, with what `work(i)` returns moved into `consume(i, result)`.
template <class Work, class Consume>
void map_in_order(std::size_t count, std::size_t threads, Work work, Consume consume) {
  std::vector<std::optional<std::invoke_result_t<Work, std::size_t>>> results(count);
  for_each_in_order(
      count, threads, [&](std::size_t index) { results[index].emplace(work(index)); },
      [&](std::size_t index) {
        consume(index, std::move(*results[index]));
        results[index].reset();
      });
}

} // namespace ppl
