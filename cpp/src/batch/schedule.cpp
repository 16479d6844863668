#include "batch/schedule.hpp"

#include <algorithm>
#include <atomic>
#include <cfenv>
#include <chrono>
#include <condition_variable>
#include <exception>
#include <list>
#include <mutex>
#include <string>
#include <system_error>
#include <thread>
#include <utility>

#include "batch/fault.hpp"
#include "batch/thread.hpp"

#if defined(__linux__)
#include <sched.h>
#endif

namespace springbed {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

constexpr auto chunk_time = 100us;  // long beside taking a chunk, and about the cost of a thread
constexpr auto poll_interval = 50ms;
constexpr int max_workers = 1024;

int core_count() {
#if defined(__linux__)
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
}

int worker_count(int workers) {
  if (workers > 0) return std::min(workers, max_workers);
  const int cores = core_count();
  if (workers < 0 && workers >= -cores) return cores + 1 + workers;
  throw Fault("workers", " is " + std::to_string(workers) +
                             ", but it must be positive, or from -1 (all cores) to -" +
                             std::to_string(cores));
}

/// Makes a function this thread's checkpoint for as long as it lives.
class Checkpoint {
 public:
  explicit Checkpoint(std::function<void()> function)
      : function_(std::move(function)), outer_(std::exchange(current, &function_)) {}
  Checkpoint(const Checkpoint&) = delete;
  Checkpoint& operator=(const Checkpoint&) = delete;
  ~Checkpoint() { current = outer_; }

  static inline thread_local const std::function<void()>* current = nullptr;

 private:
  std::function<void()> function_;
  const std::function<void()>* outer_;
};

/// Hands out chunks in order, so that every case before an error is run, whoever finds it.
class Queue {
 public:
  /// No chunk has fewer cases than the `grain`, or more than a fair share of what is left.
  Queue(Index count, Index grain, int workers, const ChunkRunner& run_chunk)
      : count_(count),
        grain_(grain),
        shares_(workers > 1 ? 4 * workers : 1),
        run_chunk_(run_chunk) {}

  /// Runs chunks until none is left. Each is sized by how long the one before took.
  template <class Callback>
  void work(Index size, const Callback& between_chunks) noexcept {
    Findings own;
    try {
      for (auto start = Clock::now(); !stopped_;) {
        const Index share = std::max<Index>((count_ - next_) / shares_, 0);
        size = std::max(std::min(size, share - share % grain_), grain_);
        const Index first = next_.fetch_add(size);
        const Index end = std::min(first + size, count_);
        if (first < end) run_chunk_(first, end - first, own);
        if (own.error.condition != nullptr) stopped_ = true;
        if (end == count_) break;
        const auto now = Clock::now();
        checkpoint();
        between_chunks((now - start) *
                       (static_cast<double>(count_ - end) / static_cast<double>(size)));
        if (now - start < chunk_time / 2) size *= 4;
        if (now - start > chunk_time * 8) size = size / 4 / grain_ * grain_;
        start = now;
      }
    } catch (...) {
      abandon(std::current_exception());
    }
    const std::scoped_lock lock(mutex_);
    if (own.error.condition != nullptr) record(findings_, own.error);
    for (const Finding& warning : own.warnings) {
      if (warning.condition != nullptr) record(findings_, warning);
    }
  }

  /// The work of a thread other than the caller's.
  void help() noexcept {
    const Checkpoint give_up([this] {
      if (abandoned_) throw std::runtime_error("abandoned");  // never the first exception
    });
    work(grain_, [](auto) {});
    const std::scoped_lock lock(mutex_);
    ++helpers_done_;
    helper_done_.notify_one();
  }

  /// Keeps the caller's checkpoint alive while the helpers finish their last cases.
  void wait_for(std::size_t helpers) noexcept {
    for (;;) {
      std::unique_lock lock(mutex_);
      if (helper_done_.wait_for(lock, poll_interval, [&] { return helpers_done_ == helpers; }))
        return;
      lock.unlock();
      try {
        if (!abandoned_) checkpoint();
      } catch (...) {
        abandon(std::current_exception());
      }
    }
  }

  [[nodiscard]] Findings findings() const {
    if (thrown_) std::rethrow_exception(thrown_);
    return findings_;
  }

 private:
  void abandon(const std::exception_ptr& cause) {
    const std::scoped_lock lock(mutex_);
    if (!thrown_) thrown_ = cause;
    stopped_ = abandoned_ = true;
  }

  Index count_, grain_, shares_;
  const ChunkRunner& run_chunk_;
  std::atomic<Index> next_{0};
  std::atomic<bool> stopped_{false};
  std::atomic<bool> abandoned_{false};
  std::mutex mutex_;
  std::condition_variable helper_done_;
  std::size_t helpers_done_ = 0;
  Findings findings_;
  std::exception_ptr thrown_;
};

}  // namespace

void checkpoint() {
  if (Checkpoint::current != nullptr) (*Checkpoint::current)();
}

Findings schedule(Index count, Index width, double cost, const RunOptions& options,
                  const ChunkRunner& run_chunk) {
  const int workers = worker_count(options.workers);
  Clock::time_point next_poll;
  const Checkpoint poll([&options, &next_poll] {
    if (!options.poll || Clock::now() < next_poll) return;
    if (next_poll != Clock::time_point()) options.poll();
    next_poll = Clock::now() + poll_interval;
  });
  const Index rows_in_vector = (max_lanes + width - 1) / width;
  const Index grain = cost > 0 && workers > 1 ? 1 : rows_in_vector;
  if (count <= grain) {
    Findings findings;
    if (count > 0) run_chunk(0, count, findings);
    return findings;
  }

  // Threads are started for each call and not pooled, which keeps the library safe after fork.
  Queue queue(count, grain, workers, run_chunk);
  std::list<Thread> helpers;
  auto most_helpers = static_cast<std::size_t>(std::min<Index>(workers - 1, (count - 1) / grain));
  const auto start_helpers = [&](std::chrono::duration<double> time_left) {
    while (helpers.size() < most_helpers && time_left > 2 * chunk_time * (helpers.size() + 1)) {
      try {
        std::fenv_t arithmetic{};  // which on Windows a thread does not inherit
        std::fegetenv(&arithmetic);
        helpers.emplace_back([&queue, arithmetic] {
          std::fesetenv(&arithmetic);
          queue.help();
        });
      } catch (const std::system_error&) {
        most_helpers = 0;  // the system has no more threads; those running do the work
      }
    }
  };
  const std::chrono::duration<double, std::nano> guess(cost);
  start_helpers(guess * static_cast<double>(count * width));
  queue.work(guess * max_lanes > chunk_time ? grain : rows_in_vector, start_helpers);
  queue.wait_for(helpers.size());
  return queue.findings();
}

}  // namespace springbed
