# Defines the target springbed_xsimd if xsimd 14.1 or later can be had: from an installed package,
# or else from the copy inside the Python package pythran, a pinned build requirement of the wheel.

include(CheckCXXSourceRuns)
# Takes the feature's names for GCC and for Windows.
function(springbed_ask_processor result feature windows_feature)
  check_cxx_source_runs("
    #ifdef _MSC_VER
    #include <windows.h>
    int main() { return !IsProcessorFeaturePresent(PF_${windows_feature}_INSTRUCTIONS_AVAILABLE); }
    #else
    int main() { return !__builtin_cpu_supports(\"${feature}\"); }
    #endif" ${result})
endfunction()

# The instruction sets beyond the baseline. A universal build for macOS has none.
set(processor "${CMAKE_SYSTEM_PROCESSOR}")
if(APPLE AND CMAKE_OSX_ARCHITECTURES)
  set(processor "${CMAKE_OSX_ARCHITECTURES}")
elseif(MSVC)  # which may be building for ARM
  set(processor "${CMAKE_CXX_COMPILER_ARCHITECTURE_ID}")
endif()
if(processor MATCHES "^(x86_64|AMD64|amd64|x64)$")
  set(springbed_wider_sets avx2 avx512)
  if(SPRINGBED_DISPATCH)
    set(springbed_built_sets ${springbed_wider_sets})
    if(NOT SPRINGBED_PORTABLE AND NOT CMAKE_CROSSCOMPILING)
      springbed_ask_processor(SPRINGBED_RUNS_AVX2 avx2 AVX2)
      set(springbed_baseline_is_spare ${SPRINGBED_RUNS_AVX2})
      springbed_ask_processor(SPRINGBED_RUNS_AVX512 avx512dq AVX512F)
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
    springbed_ask_python(pythran_dir -c
      "import importlib.util\nprint(importlib.util.find_spec('pythran').submodule_search_locations[0])")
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
