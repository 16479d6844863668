// Turns what the core throws or warns of into a status and a message.
#pragma once

#include "basics/quiet_arithmetic.hpp"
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
