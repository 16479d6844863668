// Turns what the core throws or warns of into a status and a message.
#pragma once

#include <cfenv>

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

#include "batch/fault.hpp"
#include "springbed/springbed.h"

namespace springbed::c {

template <class T>
T* required(const char* name, T* pointer) {
  if (pointer == nullptr) throw Fault(name, " is NULL");
  return pointer;
}

Index checked_count(std::size_t count);

springbed_status status_of(const Fault& fault);
/// The first error, or else all the warnings.
springbed_status report(std::span<const Fault> faults, springbed_message* message);
springbed_status report_exception(springbed_message* message) noexcept;

inline springbed_status succeed(springbed_message* message) {
  if (message != nullptr) message->text[0] = '\0';
  return SPRINGBED_OK;
}

/// Vector lanes compute both sides of a choice, and the unused one may divide by zero. This keeps
/// that from a caller who traps or tests floating-point exceptions.
class QuietArithmetic {
 public:
  QuietArithmetic(const QuietArithmetic&) = delete;
  QuietArithmetic& operator=(const QuietArithmetic&) = delete;

#if defined(__x86_64__) && !defined(_WIN32)
  // Here only SSE is used, and to save the x87's state too would take longer than an element.
  QuietArithmetic() { _mm_setcsr(callers_ | _MM_MASK_MASK); }
  ~QuietArithmetic() { _mm_setcsr(callers_); }

 private:
  unsigned callers_ = _mm_getcsr();
#elif defined(__x86_64__)
  // MinGW's library uses the x87 too, and its fesetenv leaves the flags of SSE raised.
  QuietArithmetic() {
    std::feholdexcept(&callers_);
    _mm_setcsr(of_vectors_ | _MM_MASK_MASK);
  }
  ~QuietArithmetic() {
    std::fesetenv(&callers_);
    _mm_setcsr(of_vectors_);
  }

 private:
  unsigned of_vectors_ = _mm_getcsr();
  std::fenv_t callers_{};
#else
  QuietArithmetic() { std::feholdexcept(&callers_); }
  ~QuietArithmetic() { std::fesetenv(&callers_); }

 private:
  std::fenv_t callers_{};
#endif
};

/// The status that `body` returns, or that of what it throws.
template <class Body>
springbed_status guarded(springbed_message* message, const Body& body) noexcept {
  const QuietArithmetic quiet;
  try {
    return body();
  } catch (...) {
    return report_exception(message);
  }
}

}  // namespace springbed::c
