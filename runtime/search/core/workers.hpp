// A small pool of threads that share out numbered tasks.
#pragma once

#include "search/core/units.hpp"

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace ppl::search {

/// Threads start when first needed, so a small part never pays for them.
class Workers {
public:
  /// A task's number, and that of the thread that runs it, for scratch space.
  using Task = std::function<void(std::size_t task, std::size_t thread)>;

  explicit Workers(std::size_t threads) : size_{threads} {}
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers();

  [[nodiscard]] std::size_t size() const { return size_; }

  /// Runs tasks 0 to `count - 1` and waits for them. The calling thread takes part.
  void for_each(std::size_t count, const Task& task);

  /// The same, but on the calling thread alone if `work` in all is not worth waking another.
  void for_each(std::size_t count, Ticks work, const Task& task);

private:
  void start_threads(std::size_t wanted);
  void serve(std::size_t thread);
  void drain(std::size_t thread);

  std::size_t size_;
  std::vector<std::thread> threads_;

  std::mutex mutex_;
  std::condition_variable posted_;
  std::condition_variable finished_;
  const Task* task_ = nullptr;
  std::size_t count_ = 0;
  std::atomic<std::size_t> next_ = 0;
  std::atomic<std::size_t> busy_ = 0;
  std::atomic<std::size_t> generation_ = 0;
  std::exception_ptr failure_;
  bool closing_ = false;
};

} // namespace ppl::search
