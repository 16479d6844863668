// Element calls allocate nothing, from the first call on, and lack of memory becomes a status.
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <new>
#include <springbed/call.hpp>
#include <springbed/elements.hpp>
#include <springbed/footing.hpp>

#include "check.hpp"

namespace {

int allocations = 0;
bool exhausted = false;

/// Windows has no aligned_alloc, so the block's own address is kept in front of the memory.
void* counted(std::size_t size, std::size_t alignment) {
  ++allocations;
  auto* const block = static_cast<char*>(exhausted ? nullptr : std::malloc(size + alignment));
  if (block == nullptr) throw std::bad_alloc();
  char* const memory = block + alignment - reinterpret_cast<std::uintptr_t>(block) % alignment;
  std::memcpy(memory - sizeof block, &block, sizeof block);
  return memory;
}

void release(void* memory) {
  void* block = nullptr;
  if (memory != nullptr)
    std::memcpy(&block, static_cast<char*>(memory) - sizeof block, sizeof block);
  std::free(block);
}

}  // namespace

void* operator new(std::size_t size) { return counted(size, alignof(std::max_align_t)); }
void* operator new(std::size_t size, std::align_val_t to) { return counted(size, std::size_t(to)); }
void* operator new[](std::size_t size) { return operator new(size); }
void* operator new[](std::size_t size, std::align_val_t to) { return operator new(size, to); }
void operator delete(void* p) noexcept { release(p); }
void operator delete(void* p, std::size_t) noexcept { release(p); }
void operator delete(void* p, std::align_val_t) noexcept { release(p); }
void operator delete(void* p, std::size_t, std::align_val_t) noexcept { release(p); }
void operator delete[](void* p) noexcept { release(p); }
void operator delete[](void* p, std::size_t) noexcept { release(p); }
void operator delete[](void* p, std::align_val_t) noexcept { release(p); }
void operator delete[](void* p, std::size_t, std::align_val_t) noexcept { release(p); }

#define ALLOCATES_NOTHING(...) \
  allocations = 0;             \
  __VA_ARGS__;                 \
  CHECK(allocations == 0)

int main() {
  namespace elements = springbed::elements;
  const std::vector<double> lengths(40'000, 2.0);
  std::vector<double> results(64 * lengths.size() / 2);
  double* const out = results.data();
  CHECK(allocations >= 2);

  ALLOCATES_NOTHING(elements::stiffness(5, 2000, 64, 800));
  ALLOCATES_NOTHING(elements::load_vector(5, 2000, 64, 1, 2));
  ALLOCATES_NOTHING(elements::semi_infinite_stiffness(2000, 64));
  ALLOCATES_NOTHING(elements::cubic_stiffness(5, 2000, 64));
  ALLOCATES_NOTHING(elements::layered_stiffness(5, 2000, 1000, 64));
  for (const std::size_t n : {0, 1, 131, 20'000}) {
    for (const int stride : {0, 1, 2}) {
      const springbed_values x{lengths.data(), stride};
      ALLOCATES_NOTHING(OK(springbed_stiffness_batch(n, x, x, x, x, x, out, &message)));
      ALLOCATES_NOTHING(OK(springbed_load_vector_batch(n, x, x, x, x, x, x, x, out, &message)));
      ALLOCATES_NOTHING(OK(springbed_semi_infinite_stiffness_batch(n, x, x, x, x, out, &message)));
      ALLOCATES_NOTHING(OK(springbed_cubic_stiffness_batch(n, x, x, x, x, out, &message)));
      ALLOCATES_NOTHING(OK(springbed_layered_stiffness_batch(n, x, x, x, x, x, out, &message)));
    }
  }

  // A method by name allocates only the first time, also with lists and several kernels.
  springbed::Call stress("halfspace.vertical_stress"), chain("plates.at_load");
  stress.set("x", lengths).set("y", 0).set("z", 1);
  stress.add("point.x", {0}).add("point.x", {1}).set("point.y", 0).set("point.force", 1);
  chain.choose("units", "m-kN").set("width", 1).set("height", 1).set("depth", 4).set("rod_EA", 1e5);
  chain.set("rod_lengths", {6, 6})
      .set("cohesion", 30)
      .set("friction_angle", 20)
      .set("head_load", lengths);
  for (springbed::Call* call : {&stress, &chain}) {
    call->run();
    ALLOCATES_NOTHING(OK(springbed_run(call->handle(), 1, &message)));
  }

  // Wording an error does allocate, which shows that the library uses the operators above.
  exhausted = true;
  REPORTS(MEMORY_ERROR, "memory", springbed_stiffness, -1, 1, 1, 0, 1, out);
  bool thrown = false;
  try {
    springbed::footing::respond({-1, 17, 37}, 24);
  } catch (const std::bad_alloc&) {
    thrown = true;
  }
  exhausted = false;
  CHECK(thrown);
  return failures != 0;
}
