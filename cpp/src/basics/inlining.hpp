// Control of inlining. No vector register survives a call, so one call in a kernel, however rarely
// it is made, moves the kernel's vectors to memory.
#pragma once

#if (defined(__GNUC__) || defined(__clang__)) && !defined(SPRINGBED_QUICK_BUILD)
#define SPRINGBED_FLATTEN [[gnu::flatten]]  // inlines all that the function calls
#else
#define SPRINGBED_FLATTEN
#endif

#if defined(__GNUC__) || defined(__clang__)
#define SPRINGBED_NOINLINE [[gnu::noinline]]
#define SPRINGBED_INLINE [[gnu::always_inline]]
#elif defined(_MSC_VER)
#define SPRINGBED_NOINLINE [[msvc::noinline]]
#define SPRINGBED_INLINE [[msvc::forceinline]]
#else
#define SPRINGBED_NOINLINE
#define SPRINGBED_INLINE
#endif
