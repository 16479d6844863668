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
  find_terms();
  for (const Index x : {0, 1}) {
    for (const Index y : {0, 1}) crossings_[x][y] = cross(x, y);
  }
}

void Panel::find_terms() {
  for (Matrix* const terms : {&compliance_, &lever_, &settling_}) terms->reset(2, columns());
  for (const Index axis : {0, 1}) {
    for (const Index parity : {0, 1}) {
      const Waves& waves = modes(axis).of_parity[parity].waves;
      for (Index i = 0; i < waves.size(); i += lanes) {
        const ModeShape shape(waves, i, size()[1 - axis], poisson_);
        const Real both_edges = 2.0 * load(&waves.norm[i]);
        const Index column = first_column(axis, parity) + i;
        for (const Index s : {0, 1}) {
          const Complex edge = both_edges * shape.at_edge(s), turned = shape.c * edge;
          store(compliance_[s] + column, -1.0 / (shape.c * turned).im);
          store(lever_[s] + column, turned.re);
          store(settling_[s] + column, 0.0 - edge.im);
        }
      }
    }
  }
}

Panel::Crossing Panel::cross(Index x_parity, Index y_parity) const {
  const std::array parity{x_parity, y_parity};
  const auto skeleton = [&](Index axis) -> auto& { return modes(axis).of_parity[parity[axis]]; };
  Crossing made;
  for (const Index axis : {0, 1}) {
    made.from[axis] = coupling_of(skeleton(axis), skeleton(1 - axis), poisson_);
    Matrix weighted = skeleton(axis).spread;
    const double* const compliance =
        compliance_[parity[1 - axis]] + first_column(axis, parity[axis]);
    for (Index j = 0; j < weighted.rows(); ++j) {
      for (Index i = 0; i < weighted.columns(); ++i) weighted[j][i] *= compliance[i];
    }
    made.yielding[axis] = weighted * skeleton(axis).gather;
    checkpoint();
  }
  // With the yieldings A and B and the slopes' coupling C, it is the inverse of 1 - C B Cᵀ A,
  // which A on its left makes symmetric and definite.
  const Matrix& A = made.yielding[0];
  const Matrix CA = Strided{made.from[1][0], skeleton(1).rank(), made.from[1].columns(), 1} * A;
  Matrix remainder = A;
  add_scaled(remainder[0], -1, (CA.transposed() * (made.yielding[1] * CA))[0],
             A.rows() * A.columns());
  made.echoes = inverse_of(std::move(remainder)) * A;
  return made;
}

Matrix Panel::works_of(const Patches& patches, double weight, double curvature) const {
  Matrix works(row::of_works, columns());
  const bool has_patches = !patches.rectangles.empty() || !patches.discs.empty();
  for (const Index axis : {0, 1}) {
    const double breadth = size()[1 - axis];
    for (Index parity = 0; parity < 2 && has_patches; ++parity) {
      const Waves& waves = modes(axis).of_parity[parity].waves;
      const std::vector<Reach> reach = reach_of(patches, axis, waves, breadth);
      for (Index i = 0; i < waves.size(); i += lanes) {
        const ModeShape shape(waves, i, breadth, poisson_);
        const Index column = first_column(axis, parity) + i;
        for (const Index s : {0, 1}) {
          const Complex z = shape.h[s] * reach[i / lanes].of_parity(s);
          store(works[row::work + s] + column, (shape.c * z).re);
          store(works[row::sinkage + s] + column, 0.0 - z.im);
        }
      }
    }
    works[row::work][first_column(axis)] += 2 * size()[axis] * (1 + poisson_) * curvature;
    works[row::sinkage][first_column(axis)] += 2 * size()[axis] * weight;
  }
  return works;
}

void Panel::release(Matrix& edges, Numbers& scratch) const {
  const Index width = columns();
  for (const Index s : {0, 1}) {
    for (Index i = 0; i < width; i += lanes) {
      const Real work = mul_add(load(lever_[s] + i), load(edges[row::shear + s] + i),
                                load(edges[row::work + s] + i));
      store(edges[row::slope + s] + i, load(compliance_[s] + i) * work);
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
      multiply({edges[row::slope] + first_column(axis, parity), 4, width, 1},
               skeleton(axis, parity).gather, short_rows(axis, parity));
    }
  }

  const std::array motion{&scratch[4 * room], &scratch[5 * room]};  // slopes, then shears
  const std::array effect{&scratch[6 * room], &scratch[7 * room]};  // works, then sinkage
  double* const spare = &scratch[8 * room];
  for (const Index x : {0, 1}) {
    for (const Index y : {0, 1}) {
      const Crossing& crossing = crossings_[x][y];
      const std::array rank{skeleton(0, x).rank(), skeleton(1, y).rank()};
      const std::array own{short_rows(0, x) + y * rank[0], short_rows(1, y) + x * rank[1]};
      const auto find_effect = [&](Index axis) {
        multiply(as_row(motion[1 - axis]), crossing.from[1 - axis], effect[axis]);
      };
      const auto find_slopes = [&](Index axis, double* slopes) {
        find_effect(axis);
        multiply(as_row(effect[axis]), crossing.yielding[axis], slopes);
        add_scaled(slopes, 1, own[axis], rank[axis]);
      };
      for (const Index axis : {0, 1})
        std::copy_n(own[axis] + 2 * rank[axis], rank[axis], motion[axis] + rank[axis]);
      std::fill_n(motion[0], rank[0], 0.0);
      find_slopes(1, motion[1]);
      find_slopes(0, spare);
      multiply(as_row(spare), crossing.echoes, motion[0]);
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
      const Index count = own.waves.size(), first = first_column(axis, parity);
      multiply({short_rows(axis, parity), 4, own.rank(), 1}, own.spread, spare);
      for (const Index s : {0, 1}) {
        for (Index i = 0; i < count; i += lanes) {
          const auto at = [&](const double* values) { return load(values + first + i); };
          const Real slope = at(edges[row::slope + s]) +
                             at(compliance_[s]) * load(spare + (row::work + s) * count + i);
          const Real sinkage = load(spare + (row::sinkage + s) * count + i) +
                               at(lever_[s]) * slope + at(settling_[s]) * at(edges[row::shear + s]);
          store(edges[row::slope + s] + first + i, slope);
          store(edges[row::sinkage + s] + first + i, at(edges[row::sinkage + s]) + sinkage);
        }
      }
    }
  }
}

double Panel::edge_flexibility(Index column) const {
  double sum = 0;
  for (const Index s : {0, 1})
    sum += square(lever_[s][column]) * compliance_[s][column] + settling_[s][column];
  return 0.25 * sum;
}

}  // namespace springbed::SPRINGBED_ISA::slabs
