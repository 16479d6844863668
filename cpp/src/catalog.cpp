// The topics that are compiled for one instruction set; see CMakeLists.txt.
#include "batch/dispatch.hpp"
#include "batch/table.hpp"

namespace springbed::SPRINGBED_ISA {

extern const Topic element_topic, assembly_topic, beam_topic, beam_results_topic, beam_train_topic,
    halfspace_topic, dowel_analysis_topic, below_dowel_topic, joint_topic, search_topic,
    movement_topic, design_topic, plate_topic, slab_topic, moving_slab_topic, slab_results_topic,
    ground_topic, rigid_footing_topic, beam_on_ground_topic;
extern const Topic dowel_topic, laboratory_topic, anchor_topic, footing_topic, plate_law_topic,
    crcp_topic, nonlinear_beam_topic, pile_topic, loose_dowel_topic, dowel_row_topic,
    classical_slab_topic, wall_topic, consolidation_topic, load_check_topic, from_beam_topic,
    pavement_topic;

constexpr std::array topics{
    &element_topic,       &assembly_topic,      &beam_topic,           &beam_results_topic,
    &beam_train_topic,    &halfspace_topic,     &dowel_analysis_topic, &below_dowel_topic,
    &joint_topic,         &search_topic,        &movement_topic,       &design_topic,
    &plate_topic,         &slab_topic,          &moving_slab_topic,    &slab_results_topic,
    &ground_topic,        &rigid_footing_topic, &beam_on_ground_topic,
#if !defined(SPRINGBED_FOR_AVX512)
    &dowel_topic,         &laboratory_topic,    &anchor_topic,         &footing_topic,
    &plate_law_topic,     &crcp_topic,          &nonlinear_beam_topic, &pile_topic,
    &loose_dowel_topic,   &dowel_row_topic,     &classical_slab_topic, &wall_topic,
    &consolidation_topic, &load_check_topic,    &from_beam_topic,      &pavement_topic,
#endif
};

extern constinit const InstructionSet catalog{topics, first_outside, increases};

}  // namespace springbed::SPRINGBED_ISA
