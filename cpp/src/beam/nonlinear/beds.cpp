#include "beam/nonlinear/beds.hpp"

#include <ranges>

namespace springbed::SPRINGBED_ISA::beam::nonlinear {

ClippedSpring::ClippedSpring(const Terms& terms) : terms_(terms) {
  const double excess = abs(terms.preload - clamp(terms.preload, -terms.pull, terms.push));
  reference_deflection = 2 * (terms.gap + (excess > 0 && terms.k > 0 ? excess / terms.k : 0));
}

Line<Real> ClippedSpring::at(const Real& x, const Real& w, const Real* balanced) const {
  const Real gap = terms_.gap, k = k_at(x);
  const Real force = terms_.preload + k * (w - clamp(w, -gap, gap));
  const Real p = clamp(force, Real(-terms_.pull), Real(terms_.push));
  return with_chord({p, where(p == force && abs(w) >= gap, k, 0.0)}, w, balanced);
}

void ClippedSpring::add_margins(const Points& x, const Points& w,
                                std::vector<Points>& margins) const {
  const Points k = k_at(x);
  const double per_k = 1 / max(highest(k), 1e-300);
  for (const auto& [side, limit] : {std::pair(1.0, terms_.push), std::pair(-1.0, terms_.pull)}) {
    const Points beyond = side * w - terms_.gap;
    if (terms_.gap > 0 ? limit > 0 : limit == 0) margins.push_back(beyond);
    if (limit > 0 && limit < infinity) margins.push_back((k * beyond - limit) * per_k);
  }
}

unsigned ClippedSpring::bearing(double x, double w) const {
  const double force = terms_.preload + k_at(x) * (w - clamp(w, -terms_.gap, terms_.gap));
  const double limit = force < 0 ? terms_.pull : terms_.push;
  if (limit > 0 && abs(force) > limit) return bedded | touching | yielding;
  return abs(w) < terms_.gap || limit == 0 ? bedded : bedded | touching;
}

Table::Table(const Row& rows) : rows_(rows), is_mirrored_(rows(0, 0) >= 0) {
  for (Index i = 0; i < rows.size; ++i) {
    peak_ = max(peak_, abs(rows(i, 1)));
    can_fall_ |= slope_to(i) < 0;
  }
  // Where it has changed by half as much as it ever does, nearest to the origin.
  const double at_rest = at(0).p;
  double most = 0;
  for (Index i = 0; i < rows.size; ++i) most = max(most, abs(rows(i, 1) - at_rest));
  for (Index i = 0; i < rows.size && most > 0; ++i) {
    if (abs(rows(i, 1) - at_rest) >= 0.5 * most &&
        (reference_deflection_ == 0 || abs(rows(i, 0)) < reference_deflection_))
      reference_deflection_ = abs(rows(i, 0));
  }
}

Index Table::row_after(double w) const {
  const auto rows = std::views::iota(Index{0}, rows_.size);
  return std::ranges::partition_point(rows, [&](Index i) { return rows_(i, 0) <= w; }) -
         rows.begin();
}

double Table::slope_to(Index row) const {
  if (row == rows_.size) return 0;
  if (row == 0) return rows_(0, 0) > 0 ? rows_(0, 1) / rows_(0, 0) : 0;
  return (rows_(row, 1) - rows_(row - 1, 1)) / (rows_(row, 0) - rows_(row - 1, 0));
}

Line<double> Table::at(double w) const {
  const double sign = is_mirrored_ && w < 0 ? -1 : 1;
  const Index row = row_after(sign * w);
  const double slope = slope_to(row);
  if (row == 0) return {is_mirrored_ ? slope * w : rows_(0, 1), slope};
  // From the end that is nearer to the origin, so that a small reaction keeps its digits.
  const Index from = row < rows_.size && sign * w < 0 ? row : row - 1;
  return {sign * (rows_(from, 1) + slope * (sign * w - rows_(from, 0))), slope};
}

void Table::add_margins(double low, double high, const Points& w,
                        std::vector<Points>& margins) const {
  const auto add = [&](double sign, double from, double to) {
    for (Index i = row_after(from); i < rows_.size && rows_(i, 0) <= to; ++i) {
      const double before = slope_to(i), after = slope_to(i + 1);
      if (abs(after - before) > 1e-12 * abs(after) && !(is_mirrored_ && rows_(i, 0) == 0))
        margins.push_back(sign * w - rows_(i, 0));
    }
  };
  add(1, low, high);
  if (is_mirrored_) add(-1, -high, -low);
}

Tables::Tables(const Table& first, const Table& second, double start, double end, double factor)
    : first_table(first),
      second_table(second),
      start_(start),
      per_length_(1 / (end - start)),
      factor_(factor) {
  reference_deflection = max(first.reference_deflection(), second.reference_deflection());
  can_fall = first.can_fall() || second.can_fall();
}

Line<double> Tables::line_at(double x, double w) const {
  const Line<double> a = first_table.at(w), b = per_length_ > 0 ? second_table.at(w) : a;
  return {blend(x, a.p, b.p), blend(x, a.slope, b.slope)};
}

Line<Real> Tables::at(const Real& x, const Real& w, const Real* balanced) const {
  const Lanes places = to_lanes(x), deflections = to_lanes(w);
  Lanes p, slope;
  for (Index lane = 0; lane < lanes; ++lane) {
    const Line<double> line = line_at(places[lane], deflections[lane]);
    p[lane] = line.p;
    slope[lane] = line.slope;
  }
  return with_chord({load(p.data()), load(slope.data())}, w, balanced);
}

void Tables::add_margins(const Points& /*x*/, const Points& w, std::vector<Points>& margins) const {
  const auto [low, high] = std::ranges::minmax(through(w).terms);
  const double slack = 1e-9 * max(high, -low);
  first_table.add_margins(low - slack, high + slack, w, margins);
  if (per_length_ > 0) second_table.add_margins(low - slack, high + slack, w, margins);
}

unsigned Tables::bearing(double x, double w) const {
  const auto [p, slope] = line_at(x, w);
  if (slope > 0) return bedded | touching;
  const bool is_spent = p == 0 && abs(w) > reference_deflection &&
                        line_at(x, copysign(reference_deflection, w)).p != 0;
  return p != 0 || is_spent ? bedded | touching | yielding : bedded;
}

SumOfLaws::SumOfLaws(std::vector<const Law*> laws) : laws_(std::move(laws)) {
  for (const Law* const law : laws_) {
    reference_deflection = max(reference_deflection, law->reference_deflection);
    can_fall |= law->can_fall;
  }
}

Line<Real> SumOfLaws::at(const Real& x, const Real& w, const Real* balanced) const {
  Line<Real> total{0.0, 0.0};
  for (const Law* const law : laws_) {
    const auto [p, slope] = law->at(x, w, nullptr);
    total = {total.p + p, total.slope + slope};
  }
  return with_chord(total, w, balanced);
}

void SumOfLaws::add_margins(const Points& x, const Points& w, std::vector<Points>& margins) const {
  for (const Law* const law : laws_) law->add_margins(x, w, margins);
}

unsigned SumOfLaws::bearing(double x, double w) const {
  unsigned all = no_bed;
  for (const Law* const law : laws_) all |= law->bearing(x, w);
  return all;
}

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
