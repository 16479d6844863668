// Whether the loads hold tensionless panels down, so that an equilibrium exists.
//
// Joints pass shear but no moment. So a connected group of panels can rise without any bending by
// f(x) + g(y), where f and g are linear on each panel. Every such rise is a sum of elementary
// mechanisms. Each of those lifts one line of edges by 1, and falls linearly to 0 at the
// neighbouring lines. By virtual work, the slab is taken as stable if every mechanism either
// stretches an anchor or takes positive work to lift the loads.
//
// The test treats each joint as a hinge along its whole edge. It omits further mechanisms, such as
// the twist of a panel about a single dowel. The iteration for lift-off is left to fail on those.
#pragma once

#include "slabs/equilibrium.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// During lock-off the anchors are constant loads, and they restrain the panels only afterwards.
enum class Anchors : std::uint8_t { as_loads, as_springs };

/// Returns the condition to report, or null if the slab is stable.
const Condition* find_instability(const Plan& plan, const Structure& structure,
                                  const PanelLoads& loads, Anchors anchors);

}  // namespace springbed::SPRINGBED_ISA::slabs
