find_package(Threads REQUIRED)

add_library(springbed
  batch/array.cpp batch/batch.cpp batch/call.cpp batch/dispatch.cpp batch/fault.cpp
  batch/inputs.cpp batch/method.cpp batch/nesting.cpp batch/schedule.cpp batch/store.cpp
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
target_compile_options(springbed PRIVATE ${springbed_lighter_optimisation})
springbed_as_one_unit(springbed)

# Each instruction set's kernels are in a namespace of its name. These gain from the widest.
set(avx512_sources
  catalog.cpp
  elements/assemble.cpp elements/kernels.cpp
  beam/bearing.cpp beam/chain.cpp beam/collapse.cpp beam/contact.cpp beam/extremes.cpp
  beam/influence.cpp
  beam/kernels.cpp beam/mesh.cpp beam/path.cpp beam/results.cpp beam/segment.cpp beam/signs.cpp
  beam/stability.cpp beam/train.cpp beam/vlasov.cpp beam/window.cpp
  halfspace/areas.cpp halfspace/elastic.cpp halfspace/few_areas.cpp halfspace/kernels.cpp
  halfspace/loads.cpp
  halfspace/polygon.cpp halfspace/potentials.cpp halfspace/quadrature.cpp halfspace/region.cpp
  halfspace/vertical.cpp
  ground/beam.cpp ground/beam_contact.cpp ground/bending.cpp ground/burmister.cpp
  ground/circles.cpp ground/contact.cpp ground/fields.cpp ground/footing.cpp
  ground/hankel_filter.cpp ground/kernels.cpp ground/pivoting.cpp ground/remainder.cpp
  ground/strips.cpp
  slabs/anchor_plates.cpp slabs/contact_grid.cpp slabs/equilibrium.cpp slabs/equivalent_loads.cpp
  slabs/extremes.cpp slabs/field.cpp slabs/joint.cpp
  slabs/kernels.cpp slabs/model.cpp slabs/modes.cpp slabs/moving.cpp slabs/panel.cpp
  slabs/resolution.cpp slabs/results.cpp slabs/solved.cpp slabs/solver.cpp
  slabs/stability.cpp slabs/structure.cpp slabs/superposition.cpp
  dowel/bar/analyze.cpp dowel/bar/below.cpp dowel/bar/footprint.cpp dowel/bar/gamma.cpp
  dowel/bar/response.cpp
  dowel/joints/joint.cpp dowel/joints/search.cpp dowel/joints/slab_joint.cpp
  end_anchors/design.cpp end_anchors/movement.cpp
  plates/kernels.cpp)

# These take twice as long without AVX2, but are seldom run in large batches or have no use for
# more than eight lanes.
set(avx2_sources
  beam/nonlinear/beds.cpp beam/nonlinear/cell.cpp beam/nonlinear/freedom.cpp
  beam/nonlinear/kernels.cpp beam/nonlinear/layout.cpp beam/nonlinear/limit_load.cpp
  beam/nonlinear/mesh.cpp
  beam/nonlinear/newton.cpp beam/nonlinear/solver.cpp beam/nonlinear/survey.cpp
  beam/nonlinear/sweep.cpp
  halfspace/checks.cpp halfspace/from_beam.cpp halfspace/walls.cpp
  ground/consolidation.cpp
  piles/capacity.cpp piles/curves.cpp piles/kernels.cpp piles/site.cpp
  slabs/classical.cpp
  dowel/bar/kernels.cpp dowel/bar/loose.cpp dowel/joints/pavement.cpp dowel/joints/row.cpp
  dowel/laboratory/kernels.cpp
  end_anchors/anchor.cpp footing/kernels.cpp plates/law.cpp crcp/kernels.cpp)

# Each instruction set is compiled in three parts. One takes a tenth longer and twice the memory,
# and with more the time goes to parsing the same headers.
foreach(source IN LISTS avx512_sources avx2_sources)
  if(source MATCHES "^(halfspace|ground|slabs)/")
    set(part ground)
  elseif(source MATCHES "^(dowel|end_anchors|footing|plates|crcp)/")
    set(part anchors)
  else()
    set(part beams)
  endif()
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${part})
endforeach()

function(springbed_add_kernels isa)
  set(target springbed_${isa})
  string(TOUPPER ${isa} name)
  add_library(${target} OBJECT ${ARGN})
  target_include_directories(${target} PRIVATE . ../include)
  target_compile_definitions(${target} PRIVATE SPRINGBED_ISA=${isa} SPRINGBED_FOR_${name})
  target_compile_options(${target} PRIVATE ${springbed_kernel_flags} ${springbed_${isa}_flags})
  if(TARGET springbed_xsimd)
    target_link_libraries(${target} PRIVATE springbed_xsimd)
    target_compile_definitions(${target} PRIVATE SPRINGBED_XSIMD)
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${SPRINGBED_UNITY} UNITY_BUILD_MODE GROUP)
  target_compile_definitions(springbed PRIVATE SPRINGBED_${name})
  target_sources(springbed PRIVATE $<TARGET_OBJECTS:${target}>)
endfunction()

# The baseline comes first: of a standard-library function compiled more than once, the linker
# keeps the first copy.
springbed_add_kernels(baseline ${avx512_sources} ${avx2_sources} batch/processor.cpp)
set_source_files_properties(batch/processor.cpp PROPERTIES UNITY_GROUP beams)
springbed_add_kernels(single elements/single.cpp)
if(TARGET springbed_xsimd)
  target_compile_definitions(springbed PRIVATE SPRINGBED_XSIMD)
  if("avx2" IN_LIST springbed_built_sets)
    springbed_add_kernels(avx2 ${avx512_sources} ${avx2_sources})
    if(springbed_baseline_is_spare)
      target_compile_options(springbed_baseline PRIVATE ${springbed_spare_flags})
    endif()
  endif()
  if("avx512" IN_LIST springbed_built_sets)
    springbed_add_kernels(avx512 ${avx512_sources})
  endif()
endif()
