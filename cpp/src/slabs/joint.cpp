#include "slabs/joint.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

/// Near a corner, the modes that are left out would add to a dowel's moment about the crossing
/// edge, by Σ shape/α². The last modes make up for them, with the least strain energy.
void restore_moment(const Waves& waves, Index parity, double length, const Joint::Dowel& dowel,
                    double* shape) {
  const double from_middle = 0.5 * length - dowel.place;
  const double whole =
      parity == 1 ? from_middle
                  : (square(from_middle) + square(dowel.width) / 12) / length - length / 12;
  const Index last = waves.size() - waves.size() / 4;
  double missing = 0.5 * whole, sum = 0;
  for (Index i = 1 - parity; i < waves.size(); ++i) missing -= shape[i] / square(waves.alpha[i]);
  for (Index i = last; i < waves.size(); ++i) sum += 1 / waves.alpha[i];
  for (Index i = last; i < waves.size(); ++i) shape[i] += missing / sum * waves.alpha[i];
}

}  // namespace

Joint::Joint(Index axis, const Panel& low, const Panel& high, double interlock,
             std::span<const Dowel> dowels)
    : modes_(low.modes(axis).count),
      terms_(interlock > 0 ? modes_ : 0),
      low_column_(low.first_column(axis)),
      high_column_(high.first_column(axis)),
      shapes_(std::ssize(dowels), modes_),
      compliance_(terms_ + padded(shapes_.rows()), 1.0),
      flexibility_(modes_),
      stiffness_(modes_) {
  Numbers remaining(modes_);  // the flexibility that the interlock leaves
  for (const Index parity : {0, 1}) {
    const Waves& waves = low.modes(axis).of_parity[parity].waves;
    const Index first = parity * waves.size();
    for (Index i = 0, m = first; i < waves.size(); ++i, ++m) {
      const double edges =
          low.edge_flexibility(low_column_ + m) + high.edge_flexibility(high_column_ + m);
      remaining[m] = flexibility_[m] = edges;
      if (terms_ == 0) continue;
      compliance_[m] = waves.norm[i] / interlock;
      stiffness_[m] = 1 / (edges + compliance_[m]);
      remaining[m] *= compliance_[m] * stiffness_[m];
    }
    for (Index k = 0; k < shapes_.rows(); ++k) {
      const double place = dowels[k].place, half = 0.5 * dowels[k].width;
      for (Index i = 0; i < waves.size(); i += lanes)
        store(shapes_[k] + first + i,
              waves.mean(i, place - half, place + half) / load(&waves.norm[i]));
      restore_moment(waves, parity, low.modes(axis).length, dowels[k], shapes_[k] + first);
    }
  }

  Matrix yielding(shapes_.rows(), shapes_.rows());
  Numbers gaps(modes_);
  for (Index k = 0; k < shapes_.rows(); ++k) {
    for (Index m = 0; m < modes_; ++m) gaps[m] = remaining[m] * shapes_[k][m];
    for (Index j = 0; j <= k; ++j)
      yielding[k][j] = yielding[j][k] = inner_product(shapes_[j], gaps.data(), modes_);
    compliance_[terms_ + k] = 1 / dowels[k].stiffness;
    // The margin keeps it definite where rigid dowels lie too close for the modes to tell apart.
    yielding[k][k] = (1 + 1e-12) * yielding[k][k] + compliance_[terms_ + k];
    checkpoint();
  }
  dowel_stiffness_ = inverse_of(std::move(yielding));
}

void Joint::push(const double* forces, Matrix& low, Matrix& high) const {
  Numbers line(modes_);
  multiply(as_row(forces + terms_), shapes_, line.data());
  add_scaled(line.data(), 1, forces, terms_);
  for (const Index s : {0, 1}) {
    add_scaled(low[row::shear + s] + low_column_, s == 0 ? -0.5 : 0.5, line.data(), modes_);
    add_scaled(high[row::shear + s] + high_column_, 0.5, line.data(), modes_);
  }
}

void Joint::pull(const Matrix& low, const Matrix& high, double* gaps) const {
  Numbers line(modes_);
  for (const Index s : {0, 1}) {
    add_scaled(line.data(), s == 0 ? -0.5 : 0.5, low[row::sinkage + s] + low_column_, modes_);
    add_scaled(line.data(), 0.5, high[row::sinkage + s] + high_column_, modes_);
  }
  std::copy_n(line.data(), terms_, gaps);
  for (Index k = 0; k < shapes_.rows(); ++k)
    gaps[terms_ + k] = inner_product(shapes_[k], line.data(), modes_);
}

void Joint::estimate(const double* gaps, double* forces) const {
  // Block elimination, the interlock first.
  Numbers line(modes_), left(gaps + terms_, gaps + unknowns());
  for (Index m = 0; m < terms_; ++m) line[m] = flexibility_[m] * stiffness_[m] * gaps[m];
  for (Index k = 0; k < shapes_.rows(); ++k)
    left[k] -= inner_product(shapes_[k], line.data(), terms_);
  multiply(as_row(left.data()), dowel_stiffness_, forces + terms_);
  if (terms_ == 0) return;
  multiply(as_row(forces + terms_), shapes_, line.data());
  for (Index m = 0; m < terms_; ++m)
    forces[m] = stiffness_[m] * (gaps[m] - flexibility_[m] * line[m]);
}

}  // namespace springbed::SPRINGBED_ISA::slabs
