// A thread with a stack that is large enough for any kernel.
#pragma once

#include <functional>
#include <system_error>
#include <utility>

#if defined(_WIN32)
#include <thread>
#else
#include <pthread.h>
#endif

namespace springbed {

/// It starts when it is made, or throws std::system_error, and is joined when it is destroyed.
class Thread {
 public:
  Thread(const Thread&) = delete;
  Thread& operator=(const Thread&) = delete;

#if defined(_WIN32)
  // Here a thread has the program's own stack size, which is 1 MB or more.
  explicit Thread(std::function<void()> work) : thread_(std::move(work)) {}
  ~Thread() { thread_.join(); }

 private:
  std::thread thread_;
#else
  // A std::thread would take the system's default, which under musl is only 128 kB.
  explicit Thread(std::function<void()> work) : work_(std::move(work)) {
    constexpr std::size_t stack_size = std::size_t{4} << 20;
    const auto start = [](void* self) -> void* {
      static_cast<Thread*>(self)->work_();
      return nullptr;
    };
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_size);
    const int failure = pthread_create(&thread_, &attributes, start, this);
    pthread_attr_destroy(&attributes);
    if (failure != 0) throw std::system_error(failure, std::generic_category());
  }
  ~Thread() { pthread_join(thread_, nullptr); }

 private:
  std::function<void()> work_;
  pthread_t thread_{};
#endif
};

}  // namespace springbed
