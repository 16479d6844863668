// This file forms and solves the equations of panel.hpp, and uses its symbols.
#include "slabs/panel.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

/// Returns the entries of -K, L and S between two skeletons of different axes. The rows are the
/// slopes and then the shears of `from`, and the columns are the moments and then the deflections
/// of `to`.
Matrix coupling_of(const Skeleton& from, const Skeleton& to, double nu) {
  Matrix coupling(2 * from.rank(), 2 * to.rank());
  for (Index i = 0; i < from.rank(); ++i) {
    double* const of_slope = coupling[i];
    double* const of_shear = coupling[from.rank() + i];
    for (Index j = 0; j < to.rank(); j += lanes) {
      const Real x(from.nodes[i]), y = load(&to.nodes[j]), common = 4.0 / (1.0 + square(x + y));
      store(of_slope + j, (square(1 - nu) * (x * y) - nu) * common);
      store(of_slope + to.rank() + j, (y + nu * x) * common);
      store(of_shear + j, (x + nu * y) * common);
      store(of_shear + to.rank() + j, common);
    }
  }
  return coupling;
}

}  // namespace

Panel::Panel(Sides sides, double poisson) : sides_(std::move(sides)), poisson_(poisson) {
  find_diagonals();
  for (const Index x : {0, 1}) {
    for (const Index y : {0, 1}) blocks_[x][y] = factorise(x, y);
  }
}

void Panel::find_diagonals() {
  for (Matrix* const terms : {&slope_per_moment_, &deflection_per_slope_, &deflection_per_shear_})
    terms->reset(2, columns());
  for (const Index axis : {0, 1}) {
    for (const Index parity : {0, 1}) {
      const Harmonics& harmonics = modes(axis).of_parity[parity].harmonics;
      for (Index i = 0; i < harmonics.size(); i += lanes) {
        const ModeShape shape(harmonics, i, size()[1 - axis], poisson_);
        const Real both_edges = 2.0 * load(&harmonics.norm[i]);
        const Index column = first_column(axis, parity) + i;
        for (const Index s : {0, 1}) {
          const Complex edge = both_edges * shape.at_edge(s), c_edge = shape.c * edge;
          store(slope_per_moment_[s] + column, -1.0 / (shape.c * c_edge).im);
          store(deflection_per_slope_[s] + column, c_edge.re);
          store(deflection_per_shear_[s] + column, 0.0 - edge.im);
        }
      }
    }
  }
}

Panel::SymmetryBlock Panel::factorise(Index x_parity, Index y_parity) const {
  const std::array parity{x_parity, y_parity};
  const auto skeleton = [&](Index axis) -> auto& { return modes(axis).of_parity[parity[axis]]; };
  SymmetryBlock block;
  for (const Index axis : {0, 1}) {
    block.coupling[axis] = coupling_of(skeleton(axis), skeleton(1 - axis), poisson_);
    Matrix weighted = skeleton(axis).interpolation;
    const double* const slope_per_moment =
        slope_per_moment_[parity[1 - axis]] + first_column(axis, parity[axis]);
    for (Index j = 0; j < weighted.rows(); ++j) {
      for (Index i = 0; i < weighted.columns(); ++i) weighted[j][i] *= slope_per_moment[i];
    }
    block.flexibility[axis] = weighted * skeleton(axis).restriction;
    checkpoint();
  }
  // The transposed Schur complement is I - Cᵀ B C A. Multiplying it by A on the left makes it
  // symmetric and positive definite, so its inverse is (A - A Cᵀ B C A)⁻¹ A, which needs no
  // pivoting.
  const Matrix& A = block.flexibility[0];
  const Strided C{.data = block.coupling[1][0],
                  .rows = skeleton(1).rank(),
                  .down = block.coupling[1].columns(),
                  .along = 1};
  const Matrix CA = C * A;
  Matrix symmetric_schur = A;
  add_scaled(symmetric_schur[0], -1, (CA.transposed() * (block.flexibility[1] * CA))[0],
             A.rows() * A.columns());
  block.schur_inverse = inverse_of(std::move(symmetric_schur)) * A;
  return block;
}

Matrix Panel::load_vector(const Patches& patches, double weight, double curvature) const {
  Matrix terms(row::load_rows, columns());
  const bool has_patches = !patches.rectangles.empty() || !patches.discs.empty();
  for (const Index axis : {0, 1}) {
    const double breadth = size()[1 - axis];
    for (Index parity = 0; parity < 2 && has_patches; ++parity) {
      const Harmonics& harmonics = modes(axis).of_parity[parity].harmonics;
      const std::vector<LoadTransform> transforms = transform_of(patches, axis, harmonics, breadth);
      for (Index i = 0; i < harmonics.size(); i += lanes) {
        const ModeShape shape(harmonics, i, breadth, poisson_);
        const Index column = first_column(axis, parity) + i;
        for (const Index s : {0, 1}) {
          // With z = hₛ Tₛ, the integrals are f = Re(c z) and d₀ = -Im z.
          const Complex z = shape.h[s] * transforms[i / lanes].of_parity(s);
          store(terms[row::moment + s] + column, (shape.c * z).re);
          store(terms[row::deflection + s] + column, 0.0 - z.im);
        }
      }
    }
    // Curling acts as a uniform moment on the edges, and the weight settles the guided panel
    // uniformly. So both load only the symmetric mode with m = 0.
    terms[row::moment][first_column(axis)] += 2 * size()[axis] * (1 + poisson_) * curvature;
    terms[row::deflection][first_column(axis)] += 2 * size()[axis] * weight;
  }
  return terms;
}

/// Solves one block. For each axis, `reduced` points to the block's slopes at the skeleton's nodes,
/// as they are without coupling. They are one row of an array of shape (row::conjugate_rows, rank),
/// so the block's shears lie two rows further on. They are replaced by the moments and the
/// deflections that the other axis causes. The scratch holds five rows that are `stride` apart.
void Panel::solve_block(Index x_parity, Index y_parity, const std::array<double*, 2>& reduced,
                        double* scratch, Index stride) const {
  const SymmetryBlock& block = blocks_[x_parity][y_parity];
  const std::array rank{modes(0).of_parity[x_parity].rank(), modes(1).of_parity[y_parity].rank()};
  // For each axis, `cause` holds its slopes and then its shears, and `effect` holds the moments and
  // then the deflections that it receives.
  const std::array cause{scratch, scratch + stride};
  const std::array effect{scratch + 2 * stride, scratch + 3 * stride};
  double* const right_side = scratch + 4 * stride;
  const auto find_effect = [&](Index axis) {
    multiply(as_row(cause[1 - axis]), block.coupling[1 - axis], effect[axis]);
  };
  const auto find_slopes = [&](Index axis, double* slopes) {
    find_effect(axis);
    multiply(as_row(effect[axis]), block.flexibility[axis], slopes);
    add_scaled(slopes, 1, reduced[axis], rank[axis]);
  };
  for (const Index axis : {0, 1})
    std::copy_n(reduced[axis] + 2 * rank[axis], rank[axis], cause[axis] + rank[axis]);
  // Forward elimination starts from τ_x = 0, and gives σ_y and then σ_x + A Cᵀ σ_y.
  std::fill_n(cause[0], rank[0], 0.0);
  find_slopes(1, cause[1]);
  find_slopes(0, right_side);
  // The Schur complement gives τ_x, and back substitution gives τ_y.
  multiply(as_row(right_side), block.schur_inverse, cause[0]);
  find_slopes(1, cause[1]);
  find_effect(0);
  for (const Index axis : {0, 1}) {
    std::copy_n(effect[axis], rank[axis], reduced[axis]);
    std::copy_n(effect[axis] + rank[axis], rank[axis], reduced[axis] + 2 * rank[axis]);
  }
}

/// Completes t and d for the modes of one skeleton. `reduced` holds the moments and the deflections
/// that the other axis causes at its nodes, with shape (row::load_rows, rank). They are
/// interpolated to all its modes in the scratch.
void Panel::add_coupled_terms(Index axis, Index parity, const double* reduced, Matrix& edge_terms,
                              double* scratch) const {
  const Skeleton& skeleton = modes(axis).of_parity[parity];
  const Index count = skeleton.harmonics.size(), first = first_column(axis, parity);
  multiply({.data = reduced, .rows = row::load_rows, .down = skeleton.rank(), .along = 1},
           skeleton.interpolation, scratch);
  for (const Index s : {0, 1}) {
    for (Index i = 0; i < count; i += lanes) {
      const auto at = [&](const double* values) { return load(values + first + i); };
      const Real slope = at(edge_terms[row::slope + s]) +
                         at(slope_per_moment_[s]) * load(scratch + (row::moment + s) * count + i);
      const Real deflection = load(scratch + (row::deflection + s) * count + i) +
                              at(deflection_per_slope_[s]) * slope +
                              at(deflection_per_shear_[s]) * at(edge_terms[row::shear + s]);
      store(edge_terms[row::slope + s] + first + i, slope);
      store(edge_terms[row::deflection + s] + first + i,
            at(edge_terms[row::deflection + s]) + deflection);
    }
  }
}

void Panel::release(Matrix& edge_terms, Numbers& scratch) const {
  // The diagonal entries alone give the slopes t = (f + L g)/K.
  const Index width = columns();
  for (const Index s : {0, 1}) {
    for (Index i = 0; i < width; i += lanes) {
      const Real moment =
          mul_add(load(deflection_per_slope_[s] + i), load(edge_terms[row::shear + s] + i),
                  load(edge_terms[row::moment + s] + i));
      store(edge_terms[row::slope + s] + i, load(slope_per_moment_[s] + i) * moment);
    }
  }

  const auto skeleton = [&](Index axis, Index parity) -> auto& {
    return modes(axis).of_parity[parity];
  };
  // The scratch holds the reduced terms of the four skeletons, each of shape (row::conjugate_rows,
  // rank), then the four rows of causes and effects of `solve_block`, and then room for
  // interpolated terms. That room first serves as the fifth row of `solve_block`.
  const Index stride =
      row::conjugate_rows * std::max({skeleton(0, 0).rank(), skeleton(0, 1).rank(),
                                      skeleton(1, 0).rank(), skeleton(1, 1).rank()});
  scratch.resize(8 * stride + 2 * width);
  const auto reduced = [&](Index axis, Index parity) {
    return &scratch[(2 * axis + parity) * stride];
  };
  double* const block_scratch = &scratch[4 * stride];
  double* const interpolated = &scratch[8 * stride];

  // The slopes and the shears are reduced to P t and P g.
  for (const Index axis : {0, 1}) {
    for (const Index parity : {0, 1}) {
      const double* const slopes = edge_terms[row::slope] + first_column(axis, parity);
      multiply({.data = slopes, .rows = row::conjugate_rows, .down = width, .along = 1},
               skeleton(axis, parity).restriction, reduced(axis, parity));
    }
  }
  // Within a block, each axis takes the row whose s is the parity of the other axis's m.
  for (const Index x : {0, 1}) {
    for (const Index y : {0, 1}) {
      solve_block(
          x, y,
          {reduced(0, x) + y * skeleton(0, x).rank(), reduced(1, y) + x * skeleton(1, y).rank()},
          block_scratch, stride);
    }
  }
  for (const Index axis : {0, 1}) {
    for (const Index parity : {0, 1})
      add_coupled_terms(axis, parity, reduced(axis, parity), edge_terms, interpolated);
  }
}

double Panel::edge_flexibility(Index column) const {
  // Each parity takes half of the load, and half of its d belongs to the loaded edge.
  double sum = 0;
  for (const Index s : {0, 1})
    sum += square(deflection_per_slope_[s][column]) * slope_per_moment_[s][column] +
           deflection_per_shear_[s][column];
  return 0.25 * sum;
}

}  // namespace springbed::SPRINGBED_ISA::slabs
