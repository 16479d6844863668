// Keeps the floating-point flags and traps of a caller as they were.
#pragma once

#include <cfenv>

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace springbed {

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

}  // namespace springbed
