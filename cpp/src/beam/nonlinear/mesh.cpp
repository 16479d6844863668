#include "beam/nonlinear/mesh.hpp"

#include <tuple>

namespace springbed::SPRINGBED_ISA::beam::nonlinear {
namespace {

/// About 300 MB, beyond what the stretches themselves need.
double most_cells(const Model& model) {
  return 1e5 + 20 * static_cast<double>(model.stretches.size());
}

double end_of(const Model& model, std::span<const Knot> knots, std::size_t i) {
  return i + 1 < knots.size() ? knots[i + 1].x : model.stretches.back().end;
}

void put_at_rest(Springs& springs) {
  springs.w = springs.ground;
  springs.r = springs.k = 0.0;
  springs.line = {0.0, 0.0};
  if (springs.law == nullptr) return;
  springs.r = line_of(*springs.law, springs.x, 0.0).p;
  springs.line = {springs.r, first_slope(*springs.law, springs.x)};
}

/// Sorts knots, and of those in one place keeps the kind that matters most.
void put_in_order(std::vector<Knot>& knots, const Model& model) {
  std::ranges::sort(knots, {}, [](const Knot& knot) { return std::tie(knot.x, knot.kind); });
  std::size_t kept = 0;
  for (std::size_t i = 1; i < knots.size(); ++i) {
    const Knot knot = knots[i];
    Knot& last = knots[kept];
    const double after = end_of(model, knots, i) - knot.x;
    const double before = kept > 0 ? last.x - knots[kept - 1].x : after;
    const double apart = max(1e-7 * min(before, after), rounding_at(knot.x, model.length()));
    const bool is_at_end = model.stretches[knot.stretch].end - knot.x <= apart;
    if (knot.kind == Knot::edge || (knot.x - last.x > apart && !is_at_end)) {
      knots[++kept] = knot;
    } else if (!is_at_end && last.kind != Knot::edge && knot.kind > last.kind) {
      last = knot;
    }
  }
  knots.resize(kept + 1);
}

/// The state of the iteration in a new cell, from the panels that it overlaps.
void interpolate(Cell& cell, const Panel* panel) {
  Springs& springs = cell.springs;
  for (const Panel* const first = panel; panel == first || panel->x < springs.x[point_count - 1];
       ++panel) {
    const Points t = (springs.x - panel->x) * (1 / panel->length());
    const auto within = [](const Real& at, const Real& own, const Real& earlier) {
      return where(at >= 0.0, own, earlier);
    };
    const Points w = polynomial(panel->w, t), r = polynomial(panel->reaction, t);
    springs.w = panel == first ? w : pointwise(within, t, w, springs.w);
    springs.r = panel == first ? r : pointwise(within, t, r, springs.r);
  }
  springs.k = 0.0;
  springs.line = springs.law == nullptr
                     ? Line<Points>{0.0, 0.0}
                     : line_of(*springs.law, springs.x, springs.w - springs.ground, &springs.r);
}

/// How the deflection passes through zero.
struct Crossing {
  const Law& law;
  double x, slope;

  /// The longest of some lengths up to `room` that a cell beside it may have.
  [[nodiscard]] double fitting_length(double room, double allowed) const {
    constexpr Numbers shares = rule::numbers_of(
        [](std::size_t i) { return std::array{1.0, 0.7, 0.5, 0.35, 0.2, 0.1, 0.03, 0.01}[i]; });
    const Points lengths = room * Points(shares);
    const Points errors = cusp_error * line_of(law, x, slope * lengths).p * lengths * lengths;
    Index i = 0;
    while (i + 1 < point_count && errors[i] > allowed) ++i;
    return lengths[i];
  }

  /// The integral of the law's slope over both cells is its rise, of which Gauss's rule misses 15%.
  [[nodiscard]] double missed_stiffness(double length) const {
    const Points slopes = line_of(law, x, slope * length * Points(rule::gauss_points)).slope;
    const double whole = line_of(law, x, slope * length).p[0] / slope;
    return 2 * max(whole - length * sum(slopes * rule::gauss_weights), 0.0);
  }
};

}  // namespace

Points first_slope(const Law& law, const Points& x) {
  if (law.reference_deflection == 0) return line_of(law, x, 0.0).slope;
  const Points at_rest = line_of(law, x, 0.0).p;
  return max(max(line_of(law, x, law.reference_deflection).p - at_rest,
                 at_rest - line_of(law, x, -law.reference_deflection).p),
             0.0) *
         (1 / law.reference_deflection);
}

/// Cells are as long as their waves allow at both ends, where the loads are, and grow inwards. In
/// compression they stay short enough for the sweep to see every way of buckling.
bool Mesher::cut_evenly(const Stretch& stretch, Index index, double room) {
  constexpr double growth = 1.4, angle_in_compression = 2;
  // A root is far stiffer further on than its first secant is.
  const double angle = stretch.law != nullptr && stretch.law->has_cusp ? 1.3 : 5;
  const double length = stretch.end - stretch.start;
  const Points x = stretch.start + length * Points(rule::gauss_points);
  const double k = stretch.law == nullptr ? 0 : highest(first_slope(*stretch.law, x));
  const double axial_rate = sqrt(abs(stretch.tension * stretch.rho()) / stretch.EI);
  const double rate = max(max(sqrt(sqrt(k / stretch.EI)), sqrt(k / stretch.GA)), axial_rate);
  const double longest = stretch.tension < 0 ? angle_in_compression / axial_rate : infinity;
  if (!(length / longest < room && length * rate < 1e9)) return false;

  const std::size_t first = knots_.size();
  double reached = 0, size = min(angle / rate, longest);
  while (length - 2 * reached > 3 * size) {
    reached += size;
    size = min(growth * size, longest);
    knots_.push_back({stretch.start + reached, index, Knot::cut});
  }
  const std::size_t last = knots_.size();
  const double middle = length - 2 * reached;
  const int parts = static_cast<int>(std::ceil(middle / size));
  for (int i = 1; i < parts; ++i)
    knots_.push_back({stretch.start + reached + middle * i / parts, index, Knot::cut});
  for (std::size_t i = last; i-- > first;)
    knots_.push_back({stretch.end - (knots_[i].x - stretch.start), index, Knot::cut});
  return true;
}

bool Mesher::start(const Model& model, Mesh& mesh, Grading grading) {
  constexpr std::size_t usual_cells = 40;
  mesh.cells.reserve(usual_cells);
  spare_.reserve(usual_cells);
  knots_.reserve(usual_cells);
  knots_.clear();
  for (Index i = 0; i < std::ssize(model.stretches); ++i) {
    const Stretch& stretch = model.stretches[i];
    knots_.push_back({stretch.start, i, Knot::edge});
    if (!cut_evenly(stretch, i, most_cells(model) - static_cast<double>(knots_.size())))
      return false;
    if (model.first_cut > stretch.start && model.first_cut < stretch.end)
      knots_.push_back({model.first_cut, i, Knot::cut});
    if (grading == Grading::by_waves || stretch.law == nullptr) continue;
    for (const double share : {1e-4, 1e-2, 1 - 1e-2, 1 - 1e-4})
      knots_.push_back({stretch.start + share * (stretch.end - stretch.start), i, Knot::cut});
  }
  put_in_order(knots_, model);
  mesh.cells.clear();
  mesh.cells.resize(knots_.size());
  for (std::size_t i = 0; i < knots_.size(); ++i) {
    mesh.cells[i].place(knots_[i], end_of(model, knots_, i), model.stretches[knots_[i].stretch]);
    put_at_rest(mesh.cells[i].springs);
  }
  mesh.links.clear();
  for (const Tie& tie : model.ties) {
    if (tie.law == nullptr) continue;
    Springs& link = mesh.links.emplace_back();
    link.law = tie.law;
    link.x = model.place_of(tie);
    link.ground = 0.0;
    link.weight = 1.0 / point_count;
    put_at_rest(link);
  }
  return true;
}

/// The errors of the two cells beside a cusp nearly cancel, if they are equally long. Fills
/// `knots_` with the knots, their flanks, and none of the cuts between those.
void Mesher::flank_cusps(const Model& model, std::span<const Knot> knots,
                         std::span<const Panel> solution, double allowed) {
  const auto room_beside = [&](std::size_t cusp, std::ptrdiff_t way) {
    std::size_t other = cusp + way;
    while (other < knots.size() && knots[other].kind == Knot::cut) other += way;
    if (other == knots.size()) return model.stretches.back().end - knots[cusp].x;
    return (knots[other].kind == Knot::cusp ? 0.4 : 1) * abs(knots[other].x - knots[cusp].x);
  };
  constexpr double clearance = 1.05;  // of a cut from the cusp, in lengths of its cells
  constexpr double next_ratio = 6;    // at which the next cell outwards is accurate too
  knots_.clear();
  const Panel* panel = solution.data();
  for (std::size_t i = 0; i < knots.size(); ++i) {
    if (knots[i].kind != Knot::cusp) {
      knots_.push_back(knots[i]);
      continue;
    }
    Knot cusp = knots[i];
    while (panel[1].x <= cusp.x) ++panel;
    const Stretch& stretch = model.stretches[cusp.stretch];
    const double t = (cusp.x - panel->x) / panel->length();
    const Panel::Powers slope = panel->by_x(panel->w);
    const Crossing crossing{*stretch.law, cusp.x, abs(polynomial(slope, t))};
    const double straight = crossing.slope / abs(polynomial(panel->by_x(slope), t));
    const double left = room_beside(i, -1), right = room_beside(i, 1);
    const double length = crossing.fitting_length(min(min(left, right), straight), allowed);
    if (!(length > 1e3 * rounding_at(cusp.x, model.length()))) continue;
    cusp.spring = crossing.missed_stiffness(length);

    while (knots_.back().kind == Knot::cut && knots_.back().x > cusp.x - clearance * length)
      knots_.pop_back();
    while (i + 1 < knots.size() && knots[i + 1].kind == Knot::cut &&
           knots[i + 1].x < cusp.x + clearance * length)
      ++i;
    const auto add = [&](double lengths, Knot::Kind kind) {
      knots_.push_back({cusp.x + lengths * length, cusp.stretch, kind});
    };
    if (cusp.x - knots_.back().x > 2 * next_ratio * length) add(-next_ratio, Knot::cut);
    if (length < left) add(-1, Knot::flank);
    knots_.push_back(cusp);
    if (length < right) add(1, Knot::flank);
    if (min(end_of(model, knots, i) - cusp.x, right) > 2 * next_ratio * length)
      add(next_ratio, Knot::cut);
  }
}

bool Mesher::renew(const Model& model, Mesh& mesh, std::vector<Knot>& wanted,
                   std::span<const Panel> solution, double allowed) {
  for (const Cell& cell : mesh.cells) {
    if (cell.knot.kind <= Knot::cut) wanted.push_back(cell.knot);
  }
  if (static_cast<double>(wanted.size()) > most_cells(model)) return false;
  put_in_order(wanted, model);
  flank_cusps(model, wanted, solution, allowed);

  spare_.clear();
  spare_.resize(knots_.size());
  std::size_t old = 0;
  for (std::size_t i = 0; i < knots_.size(); ++i) {
    while (mesh.cells[old].end <= knots_[i].x) ++old;
    Cell& cell = spare_[i];
    const double end = end_of(model, knots_, i);
    if (mesh.cells[old].knot.x == knots_[i].x && mesh.cells[old].end == end) {
      cell.knot = knots_[i];
      cell.end = end;
      cell.springs = mesh.cells[old].springs;
    } else {
      cell.place(knots_[i], end, model.stretches[knots_[i].stretch]);
      interpolate(cell, &solution[old]);
    }
  }
  std::swap(mesh.cells, spare_);
  return true;
}

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
