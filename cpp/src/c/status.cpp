#include "c/status.hpp"

#include <algorithm>
#include <cstring>

#include "batch/dispatch.hpp"
#include "springbed/values.hpp"

namespace springbed::c {
namespace {

springbed_status report(springbed_status status, const char* text,
                        springbed_message* message) noexcept {
  if (message != nullptr) {
    const std::size_t length = std::min(std::strlen(text), sizeof message->text - 1);
    *std::copy_n(text, length, message->text) = '\0';
  }
  return status;
}

}  // namespace

Index checked_count(std::size_t count) {
  if (count > std::numeric_limits<Index>::max() / 1024)
    throw Fault().say("a count is " + std::to_string(count) + ", more than memory can hold");
  return static_cast<Index>(count);
}

springbed_status status_of(const Fault& fault) {
  if (fault.kind == Condition::out_of_range) return SPRINGBED_RANGE_WARNING;
  return fault.kind == Condition::bad_input ? SPRINGBED_INPUT_ERROR : SPRINGBED_SOLVE_ERROR;
}

springbed_status report(std::span<const Fault> faults, springbed_message* message) {
  if (faults.empty()) return succeed(message);
  const springbed_status status = status_of(faults[0]);
  std::string text = faults[0].text();
  for (std::size_t i = 1; i < faults.size() && status > 0; ++i) text += "; " + faults[i].text();
  return report(status, text.c_str(), message);
}

springbed_status report_exception(springbed_message* message) noexcept {
  try {
    try {
      throw;
    } catch (const Fault& fault) {
      return report({&fault, 1}, message);  // which may run out of memory
    }
  } catch (const std::bad_alloc&) {
    return report(SPRINGBED_MEMORY_ERROR, "there is not enough memory", message);
  } catch (const std::exception& error) {
    return report(SPRINGBED_INTERNAL_ERROR, error.what(), message);
  } catch (...) {
    return report(SPRINGBED_INTERNAL_ERROR, "an unknown exception", message);
  }
}

}  // namespace springbed::c

const double* springbed::detail::carried() noexcept {
  static constexpr double marker = not_a_number;
  return &marker;
}

int springbed_interface_version() { return SPRINGBED_INTERFACE_VERSION; }

const char* springbed_version() { return SPRINGBED_VERSION; }

const char* springbed_simd() {
  try {
    return springbed::instruction_set_name(springbed::active_rank());
  } catch (const std::exception&) {
    return nullptr;
  }
}
