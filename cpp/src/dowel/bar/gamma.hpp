// The search for the γ of a dowel on the modified Vlasov foundation, in steps that a kernel can
// take over a block.
//
// Two secants on an endless bar, which is cheap, bring most dowels within 1e-4 and give the slope.
// Two trials of the real bar then usually finish. Any other is left to a safeguarded search.
#pragma once

#include "dowel/bar/vlasov.hpp"

namespace springbed::SPRINGBED_ISA::dowel {

class GammaSearch {
 public:
  void start(const VlasovLayer<Real>& layer, Real EI, Real embedment, Real arm);

  // A trial is `find_soil`, then either `try_endless_bar` or the next two, and then `advance`.
  void find_soil();
  void try_endless_bar();
  void find_functions();
  void try_bar();
  void advance();

  /// The largest root, which continues that of a long bar. NaN if the iteration fails.
  void finish();

  [[nodiscard]] Real gamma() const { return gamma_; }
  /// As of the last `find_soil`.
  [[nodiscard]] const Foundation<Real>& soil() const { return soil_; }

 private:
  [[nodiscard]] Real first_gamma() const;
  [[nodiscard]] Real safe_gamma() const;

  VlasovLayer<Real> layer_;
  Real per_EI_, embedment_, arm_;
  Real gamma_;
  Foundation<Real> soil_;
  Real reach_, per_reach_, k_,
      t_;  // the length that moves, and the soil for that length and EI as units
  BarFunctions<Real> functions_;
  Real latest_;        // the layer's `squared_ratio`
  Real ratio_, step_;  // of the trial before
  Real run_;           // of γ over the ratio
  Real error_;         // relative, times γ⁴
  int trials_;
};

}  // namespace springbed::SPRINGBED_ISA::dowel
