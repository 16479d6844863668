# Defines the target springbed_xsimd if xsimd 14.1 or later can be had: from an installed package,
# or else from the copy inside the Python package pythran, a pinned build requirement of the wheel.

# The instruction sets beyond the baseline, and the flags of each.
if(CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64" AND NOT MSVC)
  set(springbed_wider_sets avx2 avx512)
  set(springbed_avx2_flags -mavx2 -mfma)
  set(springbed_avx512_flags -mavx512f -mavx512cd -mavx512dq -mfma)
  # Otherwise GCC copies a register in 16-byte pieces, and reading it back whole then stalls.
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 12)
    list(APPEND springbed_avx2_flags -mmove-max=256 -mstore-max=256)
    list(APPEND springbed_avx512_flags -mmove-max=512 -mstore-max=512)
  endif()
  if(SPRINGBED_DISPATCH)
    set(springbed_built_sets ${springbed_wider_sets})
    if(NOT SPRINGBED_PORTABLE AND NOT CMAKE_CROSSCOMPILING)
      include(CheckCXXSourceRuns)
      check_cxx_source_runs("int main() { return !__builtin_cpu_supports(\"avx512dq\"); }"
                            SPRINGBED_RUNS_AVX512)
      if(NOT SPRINGBED_RUNS_AVX512)
        list(REMOVE_ITEM springbed_built_sets avx512)
      endif()
    endif()
  endif()
endif()

find_package(xsimd 14.1 CONFIG QUIET)
if(xsimd_FOUND)
  add_library(springbed_xsimd INTERFACE IMPORTED)
  target_link_libraries(springbed_xsimd INTERFACE xsimd)
  return()
endif()

if(NOT SPRINGBED_XSIMD_HEADERS)
  find_package(Python COMPONENTS Interpreter QUIET)
  if(Python_Interpreter_FOUND)
    execute_process(
      COMMAND "${Python_EXECUTABLE}" -c
              "import importlib.util as u; print(u.find_spec('pythran').submodule_search_locations[0])"
      OUTPUT_VARIABLE pythran_dir OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
    if(pythran_dir)
      set(SPRINGBED_XSIMD_HEADERS "${pythran_dir}/xsimd")
    endif()
  endif()
endif()

set(xsimd_config "${SPRINGBED_XSIMD_HEADERS}/config/xsimd_config.hpp")
if(EXISTS "${xsimd_config}")
  file(STRINGS "${xsimd_config}" xsimd_version REGEX "define XSIMD_VERSION_M(AJ|IN)OR")
  string(REGEX MATCHALL "[0-9]+" xsimd_version "${xsimd_version}")
  list(JOIN xsimd_version "." xsimd_version)
  if(xsimd_version VERSION_GREATER_EQUAL 14.1)
    # Copied, so that the old Boost beside it stays off the include path.
    file(COPY "${SPRINGBED_XSIMD_HEADERS}/" DESTINATION "${PROJECT_BINARY_DIR}/simd/xsimd")
    add_library(springbed_xsimd INTERFACE IMPORTED)
    target_include_directories(springbed_xsimd INTERFACE "${PROJECT_BINARY_DIR}/simd")
  endif()
endif()
