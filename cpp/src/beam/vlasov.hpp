// A beam on the modified Vlasov soil, whose parameters depend on the deflected shape.
#pragma once

#include "batch/kernel.hpp"
#include "beam/node.hpp"
#include "elements/vlasov.hpp"

namespace springbed::SPRINGBED_ISA::beam {

struct VlasovSoil {
  double gamma = 0;
  Foundation<double> foundation{};
  const Condition* fault = nullptr;
};

/// Solves the chain with the soil in place of its foundation. `end_springs` are those of its
/// supports, if any, that stand for soil beyond the ends. Of several γ, it takes the one that
/// leaves the least potential energy.
VlasovSoil solve_on_soil(const Chain& chain, const VlasovLayer<double>& layer,
                         std::span<Restraint> end_springs);

}  // namespace springbed::SPRINGBED_ISA::beam
