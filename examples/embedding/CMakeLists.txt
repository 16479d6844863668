# A standalone project on an installed springbed:
#
#   cmake -S . -B build -DCMAKE_PREFIX_PATH=<where springbed is installed>
#   cmake --build build
#
# For a pip install, give -Dspringbed_DIR="$(python -c 'import springbed as sb; print(sb.get_cmake_dir())')".
cmake_minimum_required(VERSION 3.21)
project(springbed_examples LANGUAGES C CXX)

find_package(springbed REQUIRED)

foreach(source beam.cpp dowels.c lift_off.c)
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE springbed::springbed)
endforeach()

include(CheckLanguage)
check_language(Fortran)
if(CMAKE_Fortran_COMPILER)
  enable_language(Fortran)
  add_library(springbed_fortran "${springbed_FORTRAN_SOURCE}")
  target_link_libraries(springbed_fortran PUBLIC springbed::springbed)
  add_executable(footing footing.f90)
  add_executable(lift_off_fortran lift_off.f90)
  target_link_libraries(footing PRIVATE springbed_fortran)
  target_link_libraries(lift_off_fortran PRIVATE springbed_fortran)
endif()
