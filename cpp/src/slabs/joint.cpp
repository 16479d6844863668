// This file forms the matrices of joint.hpp, and corrects each dowel's series for its truncation.
#include "slabs/joint.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

/// Corrects the cosine terms Qₘ of a dowel's unit force, for the even or the odd m. Integrating the
/// line load twice along the joint gives the bending moment Σ Qₘ/α² at the joint's end, where the
/// sum runs over m > 0. The truncated series misses part of this moment, which matters for a dowel
/// near a corner. The full sum has a closed form, so the missing part is known, and is added to the
/// last terms. The strain energy of a high mode goes as Qₘ²/α³, so the corrections have the least
/// energy if they are proportional to α.
void restore_moment(const Harmonics& harmonics, Index parity, double length,
                    const Joint::Dowel& dowel, double* terms) {
  // The last quarter of the terms is corrected. More would spread the correction more thinly, but
  // would disturb longer waves.
  constexpr Index corrected_one_in = 4;
  const double from_middle = 0.5 * length - dowel.place;
  const double twice_full_sum =
      parity == 1 ? from_middle
                  : (square(from_middle) + square(dowel.width) / 12) / length - length / 12;
  const Index first_corrected = harmonics.size() - harmonics.size() / corrected_one_in;
  double missing = 0.5 * twice_full_sum, sum = 0;
  for (Index i = 1 - parity; i < harmonics.size(); ++i)
    missing -= terms[i] / square(harmonics.alpha[i]);
  for (Index i = first_corrected; i < harmonics.size(); ++i) sum += 1 / harmonics.alpha[i];
  for (Index i = first_corrected; i < harmonics.size(); ++i)
    terms[i] += missing / sum * harmonics.alpha[i];
}

}  // namespace

Joint::Joint(Index axis, const Panel& low, const Panel& high, double interlock,
             std::span<const Dowel> dowels)
    : modes_(low.modes(axis).count),
      interlock_terms_(interlock > 0 ? modes_ : 0),
      low_column_(low.first_column(axis)),
      high_column_(high.first_column(axis)),
      dowel_loads_(std::ssize(dowels), modes_),
      compliance_(interlock_terms_ + padded(dowel_loads_.rows()), 1.0),
      flexibility_(modes_),
      interlock_inverse_(modes_) {
  // This is the diagonal of F C_y (F + C_y)⁻¹, or of F if there is no interlock.
  Numbers condensed(modes_);
  for (const Index parity : {0, 1}) {
    const Harmonics& harmonics = low.modes(axis).of_parity[parity].harmonics;
    const Index first = parity * harmonics.size();
    for (Index i = 0, m = first; i < harmonics.size(); ++i, ++m) {
      const double edges =
          low.edge_flexibility(low_column_ + m) + high.edge_flexibility(high_column_ + m);
      condensed[m] = flexibility_[m] = edges;
      if (interlock_terms_ == 0) continue;
      compliance_[m] = harmonics.norm[i] / interlock;
      interlock_inverse_[m] = 1 / (edges + compliance_[m]);
      condensed[m] *= compliance_[m] * interlock_inverse_[m];
    }
    for (Index k = 0; k < dowel_loads_.rows(); ++k) {
      const double place = dowels[k].place, half = 0.5 * dowels[k].width;
      for (Index i = 0; i < harmonics.size(); i += lanes)
        store(dowel_loads_[k] + first + i,
              harmonics.mean(i, place - half, place + half) / load(&harmonics.norm[i]));
      restore_moment(harmonics, parity, low.modes(axis).length, dowels[k], dowel_loads_[k] + first);
    }
  }

  // Raising the diagonal by this fraction keeps the matrix definite where rigid dowels lie too
  // close together for the modes to tell them apart.
  constexpr double regularisation = 1e-12;
  Matrix schur(dowel_loads_.rows(), dowel_loads_.rows());
  // These are the gaps δ under a unit force in dowel k, with the interlock acting.
  Numbers dowel_gaps(modes_);
  for (Index k = 0; k < dowel_loads_.rows(); ++k) {
    for (Index m = 0; m < modes_; ++m) dowel_gaps[m] = condensed[m] * dowel_loads_[k][m];
    for (Index j = 0; j <= k; ++j)
      schur[k][j] = schur[j][k] = inner_product(dowel_loads_[j], dowel_gaps.data(), modes_);
    compliance_[interlock_terms_ + k] = 1 / dowels[k].stiffness;
    schur[k][k] = (1 + regularisation) * schur[k][k] + compliance_[interlock_terms_ + k];
    checkpoint();
  }
  schur_inverse_ = inverse_of(std::move(schur));
}

void Joint::apply_forces(const double* forces, Matrix& low, Matrix& high) const {
  // The line load p is split equally between the two parities. It acts on the high panel's edge
  // v = 0, and with the opposite sign on the low panel's edge v = b.
  Numbers line(modes_);
  multiply(as_row(forces + interlock_terms_), dowel_loads_, line.data());
  add_scaled(line.data(), 1, forces, interlock_terms_);
  for (const Index s : {0, 1}) {
    add_scaled(low[row::shear + s] + low_column_, s == 0 ? -0.5 : 0.5, line.data(), modes_);
    add_scaled(high[row::shear + s] + high_column_, 0.5, line.data(), modes_);
  }
}

void Joint::find_gaps(const Matrix& low, const Matrix& high, double* gaps) const {
  Numbers line(modes_);
  for (const Index s : {0, 1}) {
    add_scaled(line.data(), s == 0 ? -0.5 : 0.5, low[row::deflection + s] + low_column_, modes_);
    add_scaled(line.data(), 0.5, high[row::deflection + s] + high_column_, modes_);
  }
  std::copy_n(line.data(), interlock_terms_, gaps);
  for (Index k = 0; k < dowel_loads_.rows(); ++k)
    gaps[interlock_terms_ + k] = inner_product(dowel_loads_[k], line.data(), modes_);
}

void Joint::precondition(const double* gaps, double* forces) const {
  // This eliminates the interlock, solves for the dowels and substitutes back.
  Numbers line(modes_), reduced_gaps(gaps + interlock_terms_, gaps + unknowns());
  for (Index m = 0; m < interlock_terms_; ++m)
    line[m] = flexibility_[m] * interlock_inverse_[m] * gaps[m];
  for (Index k = 0; k < dowel_loads_.rows(); ++k)
    reduced_gaps[k] -= inner_product(dowel_loads_[k], line.data(), interlock_terms_);
  multiply(as_row(reduced_gaps.data()), schur_inverse_, forces + interlock_terms_);
  if (interlock_terms_ == 0) return;
  multiply(as_row(forces + interlock_terms_), dowel_loads_, line.data());
  for (Index m = 0; m < interlock_terms_; ++m)
    forces[m] = interlock_inverse_[m] * (gaps[m] - flexibility_[m] * line[m]);
}

}  // namespace springbed::SPRINGBED_ISA::slabs
