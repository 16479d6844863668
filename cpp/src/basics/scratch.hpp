// Room for a row of vectors within a kernel.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "basics/numbers.hpp"

namespace springbed::SPRINGBED_ISA {

/// Uninitialised, and on the stack unless the row is long.
template <class T>
class Scratch : public std::span<T> {
 public:
  explicit Scratch(Index size) {
    if (size > std::ssize(near_)) far_.resize(size);
    std::span<T>::operator=(
        {far_.empty() ? near_.data() : far_.data(), static_cast<std::size_t>(size)});
  }
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

 private:
  std::array<T, 32> near_;
  std::vector<T> far_;
};

}  // namespace springbed::SPRINGBED_ISA
