// Room for what a long computation keeps between its passes.
#pragma once

#include <array>
#include <cstddef>
#include <memory>

#include "basics/numbers.hpp"

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace springbed::SPRINGBED_ISA {

/// Left uninitialised, and on the stack if there are few items.
template <class T>
class Workspace {
 public:
  explicit Workspace(Index size) : size_(size) {
    if (size_ <= few) return;
    items_ = std::allocator<T>().allocate(size_);
#if defined(__linux__)
    // As NumPy does for its arrays: the faults of small pages cost more than most kernels.
    constexpr std::size_t huge_page = std::size_t{1} << 21;
    void* first = items_;
    std::size_t bytes = size_ * sizeof(T);
    if (bytes >= 2 * huge_page && std::align(huge_page, 1, first, bytes) != nullptr)
      madvise(first, bytes, MADV_HUGEPAGE);
#endif
  }
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace() {
    if (size_ > few) std::allocator<T>().deallocate(items_, size_);
  }

  T& operator[](Index i) { return items_[i]; }

 private:
  static constexpr std::size_t few = 6;

  alignas(T) std::array<std::byte, few * sizeof(T)> near_;
  std::size_t size_;
  T* items_ = reinterpret_cast<T*>(near_.data());
};

}  // namespace springbed::SPRINGBED_ISA
