// The parameters and results of single elements.
#pragma once

#include "batch/quantity.hpp"

namespace springbed::declared::elements {

inline constexpr Quantity length{"length", dim::length, range::positive, "length of the element"};
inline constexpr Quantity EI{"EI", dim::rigidity, range::positive, "bending rigidity"};
inline constexpr Quantity k{"k", dim::stress, range::non_negative,
                            "foundation stiffness per length"};
inline constexpr auto k_shear = Quantity{"k_shear", dim::force, range::finite,
                                         "second foundation parameter, plus axial tension"}
                                    .or_else(0);
inline constexpr auto GA =
    Quantity{"GA", dim::force, range::positive_or_infinite, "effective shear rigidity"}.or_else(
        infinity);
inline constexpr Quantity q_start{"q_start", dim::line_load, range::finite, "load at the start"};
inline constexpr Quantity q_end{"q_end", dim::line_load, range::finite, "load at the end"};

inline constexpr Quantity EI_top{"EI_top", dim::rigidity, range::positive,
                                 "bending rigidity of the top beam"};
inline constexpr Quantity EI_bottom{"EI_bottom", dim::rigidity, range::positive,
                                    "bending rigidity of the bottom beam"};
inline constexpr Quantity k_between{"k_between", dim::stress, range::non_negative,
                                    "stiffness per length between the beams"};
inline constexpr auto k_below = Quantity{"k_below", dim::stress, range::non_negative,
                                         "stiffness per length below the bottom beam"}
                                    .or_else(0);

inline constexpr auto packed = flag("packed", "whether to give the six distinct entries alone");
inline constexpr auto edges =
    Quantity{"edges", dim::length, range::finite, "ends of the spans", "edge"}
        .at_least(2)
        .increasing();
constexpr Quantity of_span(const Quantity& quantity) {
  return quantity.per("span").rule(Rule::between, edges);
}

inline constexpr auto bands =
    Quantity{"stiffness", dim::mixed, range::finite, "lower bands of the stiffness matrix"}.banded(
        4, 2, edges.axis);
inline constexpr Quantity matrix{"stiffness", dim::mixed, range::finite, "stiffness matrix"};
inline constexpr Quantity loads{"loads", dim::mixed, range::finite, "equivalent nodal loads"};

inline constexpr Condition shear_buckling{
    Condition::no_solution,
    "the beam buckles in shear: {k_shear}, a compression that reaches GA ({GA})"};
inline constexpr Condition endless_buckling{Condition::no_solution,
                                            "the semi-infinite beam buckles: {k_shear}, a "
                                            "compression at which its deflection no longer decays"};

}  // namespace springbed::declared::elements
