#include "slabs/panel.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

/// From the slopes and then the shears of one skeleton, to the works and then the sinkage of the
/// skeleton that crosses it.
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
  // With the yieldings A and B and the slopes' coupling C, it is the inverse of 1 - C B Cᵀ A,
  // which A on its left makes symmetric and definite.
  const Matrix& A = block.flexibility[0];
  const Matrix CA =
      Strided{block.coupling[1][0], skeleton(1).rank(), block.coupling[1].columns(), 1} * A;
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
          const Complex z = shape.h[s] * transforms[i / lanes].of_parity(s);
          store(terms[row::moment + s] + column, (shape.c * z).re);
          store(terms[row::deflection + s] + column, 0.0 - z.im);
        }
      }
    }
    terms[row::moment][first_column(axis)] += 2 * size()[axis] * (1 + poisson_) * curvature;
    terms[row::deflection][first_column(axis)] += 2 * size()[axis] * weight;
  }
  return terms;
}

void Panel::release(Matrix& edge_terms, Numbers& scratch) const {
  const Index width = columns();
  for (const Index s : {0, 1}) {
    for (Index i = 0; i < width; i += lanes) {
      const Real moment =
          mul_add(load(deflection_per_slope_[s] + i), load(edge_terms[row::shear + s] + i),
                  load(edge_terms[row::moment + s] + i));
      store(edge_terms[row::slope + s] + i, load(slope_per_moment_[s] + i) * moment);
    }
  }

  // Each skeleton has four short rows: its slopes and shears, which give way to works and sinkage.
  const auto skeleton = [&](Index axis, Index parity) -> auto& {
    return modes(axis).of_parity[parity];
  };
  const Index room = 4 * std::max({skeleton(0, 0).rank(), skeleton(0, 1).rank(),
                                   skeleton(1, 0).rank(), skeleton(1, 1).rank()});
  scratch.resize(8 * room + 2 * width);
  const auto short_rows = [&](Index axis, Index parity) {
    return &scratch[(2 * axis + parity) * room];
  };
  for (const Index axis : {0, 1}) {
    for (const Index parity : {0, 1}) {
      multiply({edge_terms[row::slope] + first_column(axis, parity), 4, width, 1},
               skeleton(axis, parity).restriction, short_rows(axis, parity));
    }
  }

  const std::array motion{&scratch[4 * room], &scratch[5 * room]};  // slopes, then shears
  const std::array effect{&scratch[6 * room], &scratch[7 * room]};  // works, then sinkage
  double* const spare = &scratch[8 * room];
  for (const Index x : {0, 1}) {
    for (const Index y : {0, 1}) {
      const SymmetryBlock& block = blocks_[x][y];
      const std::array rank{skeleton(0, x).rank(), skeleton(1, y).rank()};
      const std::array own{short_rows(0, x) + y * rank[0], short_rows(1, y) + x * rank[1]};
      const auto find_effect = [&](Index axis) {
        multiply(as_row(motion[1 - axis]), block.coupling[1 - axis], effect[axis]);
      };
      const auto find_slopes = [&](Index axis, double* slopes) {
        find_effect(axis);
        multiply(as_row(effect[axis]), block.flexibility[axis], slopes);
        add_scaled(slopes, 1, own[axis], rank[axis]);
      };
      for (const Index axis : {0, 1})
        std::copy_n(own[axis] + 2 * rank[axis], rank[axis], motion[axis] + rank[axis]);
      std::fill_n(motion[0], rank[0], 0.0);
      find_slopes(1, motion[1]);
      find_slopes(0, spare);
      multiply(as_row(spare), block.schur_inverse, motion[0]);
      find_slopes(1, motion[1]);
      find_effect(0);
      for (const Index axis : {0, 1}) {
        std::copy_n(effect[axis], rank[axis], own[axis]);
        std::copy_n(effect[axis] + rank[axis], rank[axis], own[axis] + 2 * rank[axis]);
      }
    }
  }

  for (const Index axis : {0, 1}) {
    for (const Index parity : {0, 1}) {
      const Skeleton& own = skeleton(axis, parity);
      const Index count = own.harmonics.size(), first = first_column(axis, parity);
      multiply({short_rows(axis, parity), 4, own.rank(), 1}, own.interpolation, spare);
      for (const Index s : {0, 1}) {
        for (Index i = 0; i < count; i += lanes) {
          const auto at = [&](const double* values) { return load(values + first + i); };
          const Real slope = at(edge_terms[row::slope + s]) +
                             at(slope_per_moment_[s]) * load(spare + (row::moment + s) * count + i);
          const Real deflection = load(spare + (row::deflection + s) * count + i) +
                                  at(deflection_per_slope_[s]) * slope +
                                  at(deflection_per_shear_[s]) * at(edge_terms[row::shear + s]);
          store(edge_terms[row::slope + s] + first + i, slope);
          store(edge_terms[row::deflection + s] + first + i,
                at(edge_terms[row::deflection + s]) + deflection);
        }
      }
    }
  }
}

double Panel::edge_flexibility(Index column) const {
  double sum = 0;
  for (const Index s : {0, 1})
    sum += square(deflection_per_slope_[s][column]) * slope_per_moment_[s][column] +
           deflection_per_shear_[s][column];
  return 0.25 * sum;
}

}  // namespace springbed::SPRINGBED_ISA::slabs
