// Whether loads hold tensionless panels down.
#pragma once

#include "slabs/equilibrium.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// Null if they do. Anchors count only `in_service`, since before that they are loads.
const Condition* find_instability(const Plan& plan, const Structure& structure,
                                  const PanelLoads& loads, bool in_service);

}  // namespace springbed::SPRINGBED_ISA::slabs
