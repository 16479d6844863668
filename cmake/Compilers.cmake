# What each compiler needs: for all targets, for the kernels, and for each wider instruction set.
# MSVC is true for clang-cl too.

if(MSVC)
  # The sources are UTF-8, and their declarations are long constant expressions.
  add_compile_options(/utf-8 /bigobj /permissive- /Zc:__cplusplus)
  # The first keeps std::mutex working with the older runtime that another program may have loaded.
  add_compile_definitions(_DISABLE_CONSTEXPR_MUTEX_CONSTRUCTOR _CRT_SECURE_NO_WARNINGS NOMINMAX)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "MSVC")
    # The warnings are of GCC's pragmas, and of exported classes with a standard base.
    add_compile_options(/MP /Zc:preprocessor /constexpr:steps10000000 /wd4068 /wd4275)
    set(springbed_kernel_flags $<$<NOT:$<CONFIG:Debug>>:/Ob3>)
  endif()
  # It has fused multiply-adds with these, but does not say so.
  set(springbed_avx2_flags /arch:AVX2 /D__FMA__=1)
  set(springbed_avx512_flags /arch:AVX512 /D__FMA__=1)
  return()
endif()

set(springbed_lighter_optimisation $<$<CONFIG:Release>:-O2>)
# For kernels that the machine being built for will not choose.
set(springbed_spare_flags $<$<CONFIG:Release>:-O1> -DSPRINGBED_QUICK_BUILD)
# At -O2 the shuffles of a transposition stay loops, and take three times as long.
set(springbed_kernel_flags -fno-math-errno $<$<CONFIG:RelWithDebInfo>:-O3>)
set(springbed_avx2_flags -mavx2 -mfma)
set(springbed_avx512_flags -mavx512f -mavx512cd -mavx512dq -mfma)
if(SPRINGBED_WARNINGS)
  add_compile_options(-Wall -Wextra -Wpedantic -Werror)
endif()

if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 warns falsely inside std::string and its own AVX-512 intrinsics.
  add_compile_options(-Wno-restrict -Wno-uninitialized -Wno-maybe-uninitialized)
  # By default GCC copies structs of vectors through memory. Sinking statements reorders them, so
  # that it fuses different products in the two registers of a vector, and their last bits differ.
  list(APPEND springbed_kernel_flags --param=sra-max-scalarization-size-Ospeed=4096 -fno-tree-sink)
  list(APPEND springbed_spare_flags
    "$<$<CONFIG:Release>:SHELL:-fno-dse -fno-thread-jumps -fno-tree-dominator-opts -fno-tree-dse -fno-tree-pta>")
  # It packs a beam's scalar sweeps into vectors, and unpacks them again at every step.
  list(APPEND springbed_kernel_flags -fno-tree-slp-vectorize)
  # Otherwise it copies a register in 16-byte pieces, and reading it back whole then stalls.
  if(CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 12)
    list(APPEND springbed_avx2_flags -mmove-max=256 -mstore-max=256)
    list(APPEND springbed_avx512_flags -mmove-max=512 -mstore-max=512)
  endif()
  if(WIN32)  # where it spills wide registers to a stack that it has not aligned (GCC bug 54412)
    list(APPEND springbed_avx2_flags -Wa,-muse-unaligned-vector-move)
    list(APPEND springbed_avx512_flags -Wa,-muse-unaligned-vector-move)
    add_compile_options(-Wa,-mbig-obj)
  endif()
elseif(CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  # Left to fuse products, it does so differently from lane to lane, and a case's last bits would
  # depend on its batch. Its `flatten` goes only one call deep, hence the threshold.
  list(APPEND springbed_kernel_flags -ffp-contract=off -fno-slp-vectorize
    "$<$<CONFIG:Release,RelWithDebInfo>:SHELL:-mllvm -inline-threshold=1000>")
endif()
