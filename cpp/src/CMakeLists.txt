find_package(Threads REQUIRED)

add_library(springbed
  batch/array.cpp batch/batch.cpp batch/call.cpp batch/dispatch.cpp batch/fault.cpp
  batch/inputs.cpp batch/method.cpp batch/schedule.cpp batch/store.cpp
  c/elements.cpp c/halfspace.cpp c/methods.cpp c/status.cpp c/typed.cpp)
add_library(springbed::springbed ALIAS springbed)
set_target_properties(springbed PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1)
target_include_directories(springbed
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/cpp/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE .)
target_compile_features(springbed PUBLIC cxx_std_17)
target_compile_definitions(springbed PRIVATE SPRINGBED_VERSION="${PROJECT_VERSION}")
target_link_libraries(springbed PRIVATE $<BUILD_INTERFACE:Threads::Threads>)
target_compile_options(springbed PRIVATE ${springbed_for_glue})
springbed_as_one_unit(springbed)


# Compiled for each instruction set, each time in a namespace of that name.
set(wide_sources
  catalog.cpp
  elements/kernels.cpp
  beam/chain.cpp beam/collapse.cpp beam/contact.cpp beam/kernels.cpp beam/mesh.cpp
  beam/segment.cpp beam/vlasov.cpp
  halfspace/elastic.cpp halfspace/kernels.cpp halfspace/polygon.cpp halfspace/vertical.cpp
  dowel/bar/analyze.cpp dowel/bar/below.cpp dowel/bar/footprint.cpp
  dowel/joints/joint.cpp dowel/joints/search.cpp dowel/joints/slab_joint.cpp
  end_anchors/design.cpp end_anchors/movement.cpp
  plates/kernels.cpp)

# Compiled for the baseline alone: checks, closed forms, and fits to a few readings.
set(narrow_sources
  elements/single.cpp
  halfspace/checks.cpp halfspace/from_beam.cpp halfspace/layers.cpp
  dowel/bar/kernels.cpp dowel/joints/pavement.cpp dowel/laboratory/kernels.cpp
  end_anchors/anchor.cpp footing/kernels.cpp plates/law.cpp crcp/kernels.cpp)

function(springbed_add_kernels isa)
  set(target springbed_${isa})
  add_library(${target} OBJECT ${ARGN})
  target_include_directories(${target} PRIVATE . ../include)
  target_compile_definitions(${target} PRIVATE SPRINGBED_ISA=${isa})
  target_compile_options(${target} PRIVATE
    ${springbed_${isa}_flags} $<$<NOT:$<CXX_COMPILER_ID:MSVC>>:-fno-math-errno>)
  # At -O2 the shuffles of a transposition stay loops, and take three times as long.
  target_compile_options(${target} PRIVATE
    $<$<AND:$<CONFIG:RelWithDebInfo>,$<NOT:$<CXX_COMPILER_ID:MSVC>>>:-O3>)
  # By default GCC copies structs of vectors through memory. Sinking statements reorders them, so
  # that it fuses different products in the two registers of a vector, and their last bits differ.
  target_compile_options(${target} PRIVATE
    "$<$<CXX_COMPILER_ID:GNU>:--param=sra-max-scalarization-size-Ospeed=4096;-fno-tree-sink>")
  # GCC packs a beam's scalar sweeps into vectors, and unpacks them again at every step.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize>)
  if(TARGET springbed_xsimd)
    target_link_libraries(${target} PRIVATE springbed_xsimd)
    target_compile_definitions(${target} PRIVATE SPRINGBED_XSIMD)
  endif()
  springbed_as_one_unit(${target})
  target_sources(springbed PRIVATE $<TARGET_OBJECTS:${target}>)
endfunction()

# The baseline comes first: of a standard-library function compiled more than once, the linker
# keeps the first copy.
springbed_add_kernels(baseline ${wide_sources} ${narrow_sources})
target_compile_definitions(springbed_baseline PRIVATE SPRINGBED_EVERY_TOPIC)
if(TARGET springbed_xsimd)
  target_compile_definitions(springbed PRIVATE SPRINGBED_XSIMD)
  foreach(isa IN LISTS springbed_built_sets)
    springbed_add_kernels(${isa} ${wide_sources})
    string(TOUPPER ${isa} name)
    target_compile_definitions(springbed PRIVATE SPRINGBED_${name})
  endforeach()
  # Where the wider kernels run, the baseline's copies of them are only a fallback.
  if(springbed_built_sets)
    target_compile_definitions(springbed_baseline PRIVATE SPRINGBED_QUICK_BUILD)
    target_compile_options(springbed_baseline PRIVATE $<$<CONFIG:Release>:-O2>)
  endif()
endif()
