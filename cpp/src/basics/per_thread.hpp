// An object that each thread has to itself, for as long as it runs.
#pragma once

#include <memory>

#if defined(__MINGW32__)
#include <pthread.h>
#endif

namespace springbed::SPRINGBED_ISA {

/// There is one of each type.
template <class T>
T& per_thread() {
#if defined(__MINGW32__)
  // MinGW frees a thread_local's memory before it runs its destructor.
  static const pthread_key_t key = [] {
    pthread_key_t made{};
    pthread_key_create(&made, [](void* own) { delete static_cast<T*>(own); });
    return made;
  }();
  if (pthread_getspecific(key) == nullptr) pthread_setspecific(key, new T());
  return *static_cast<T*>(pthread_getspecific(key));
#else
  thread_local const auto own = std::make_unique<T>();
  return *own;
#endif
}

}  // namespace springbed::SPRINGBED_ISA
