// How the kernels read a joint. Equation numbers are those of Lorenz, "Behavior of dowels in
// concrete pavements" (2014).
#pragma once

#include "dowel/bar/analysis.hpp"
#include "dowel/joints/friberg.hpp"
#include "dowel/joints/parameters.hpp"
#include "dowel/joints/slab_joint.hpp"

namespace springbed::SPRINGBED_ISA::dowel {

using p::Method;

inline constexpr Index most_dowels = 2000;  // where the cost is beyond linear

using slabs::check_radius, slabs::find_radius, slabs::read_radius;

inline std::vector<double> scaled(const Row& row, double factor) {
  std::vector<double> values(row.size);
  for (Index i = 0; i < row.size; ++i) values[i] = row[i] * factor;
  return values;
}

template <class K>
SPRINGBED_NOINLINE bool are_apart(Cases<K>& cases) {
  for (Index lane = 0; lane < cases.size(); ++lane) {
    const Row own = cases.row(p::positions, lane);
    std::vector<std::pair<double, Index>> sorted(own.size);
    for (Index i = 0; i < own.size; ++i) sorted[i] = {own[i], i};
    std::ranges::sort(sorted);
    const double size = sorted.back().first - sorted.front().first;
    const double width = lane_of(cases[p::width], lane);
    for (Index i = 1; i < own.size; ++i) {
      const double gap = sorted[i].first - sorted[i - 1].first;
      if (gap > 0 && gap + rounding_at(sorted[i].first, size) >= width) continue;
      cases.report(p::double_dowel, lane, sorted[i].second);
      return false;
    }
  }
  return true;
}

/// Checks p::sharing for what no range can say.
template <class K>
bool has_wheels(Cases<K>& cases, Real radius) {
  const Rows tyres = cases.rows(p::tyre_radius);
  if (tyres.size() == 0) return cases.refuse(p::empty_joint);
  if (!cases.require(radius > 0.0 && radius < infinity, overflow)) return false;
  const auto method = cases.template choice<Method>(p::method);
  for (Index w = 0; w < tyres.size() && method != Method::friberg; ++w) {
    if (!cases.require(tyres[w] <= 4.0 * radius, p::wide_tyre, w)) return false;
  }
  return true;
}

/// With all that lies within `reach` of the place.
template <class K>
Mask is_on_joint(const Cases<K>& cases, Real place, Real reach) {
  const Real length = cases[p::joint_length];
  return place - reach >= 0.0 - rounding_at(length) && not_beyond(place + reach, length);
}

/// From each dowel to the next in the order given, so negative if they are out of order.
inline Real find_least_gap(const Rows& positions) {
  Real least(infinity);
  for (Index i = 1; i < positions.size(); ++i) least = min(least, positions[i] - positions[i - 1]);
  return least;
}

template <class K>
bool has_dowels(Cases<K>& cases, Real least_gap) {
  const Rows positions = cases.rows(p::positions);
  if (positions.size() == 0) return cases.refuse(p::empty_joint);
  const auto method = cases.template choice<Method>(p::method);
  if (method != Method::friberg && positions.size() > most_dowels)
    return cases.refuse(p::long_joint);
  if (method == Method::panels && positions.size() == 1 && !cases.has(p::joint_length))
    return cases.refuse(p::endless_panels);
  for (Index i = 0; i < positions.size() && cases.has(p::joint_length); ++i) {
    if (!cases.require(is_on_joint(cases, positions[i], 0.0), p::dowel_off_joint, i)) return false;
  }
  return all(least_gap >= cases[p::width]) || are_apart(cases);
}

template <class K>
bool has_dowels(Cases<K>& cases) {
  return has_dowels(cases, find_least_gap(cases.rows(p::positions)));
}

/// Of the slab, along the joint.
struct Sides {
  double first, last;

  /// As given, or else half a spacing beyond the outer dowels.
  template <class K>
  static Sides of(const Cases<K>& cases, Index lane, const Row& positions) {
    if (cases.has(p::joint_length)) return {0, lane_of(cases[p::joint_length], lane)};
    std::vector<double> row = scaled(positions, 1);
    std::ranges::sort(row);
    if (row.size() == 1) return {row[0], row[0]};
    return {row[0] - 0.5 * (row[1] - row[0]), row.back() + 0.5 * (row.back() - row.end()[-2])};
  }

  /// A tyre that is said to stand beyond a side that was assumed shows that the slab goes so far.
  void make_room(double wheel, double tyre) {
    *this = {min(first, wheel - tyre), max(last, wheel + tyre)};
  }
};

/// The shear of the greatest magnitude, and its place among them.
template <class Shears>
std::pair<Real, Real> find_critical(const Shears& shears, Index count) {
  Real worst = shears[0], index(0.0);
  for (Index i = 1; i < count; ++i) {
    const Mask worse = abs(shears[i]) > abs(worst);
    worst = where(worse, shears[i], worst);
    index = where(worse, static_cast<double>(i), index);
  }
  return {worst, index};
}

template <class K>
SlabJoint read_slab_joint(const Cases<K>& cases, Index lane, const Row& positions, Real radius,
                          Real flexibility) {
  const double per_radius = 1 / lane_of(radius, lane);
  return {scaled(positions, per_radius), scaled(cases.row(p::tyre_radius, lane), per_radius),
          lane_of(cases[p::slab_poisson], lane),
          lane_of(flexibility * cases[p::k_subgrade] * radius * radius, lane)};
}

}  // namespace springbed::SPRINGBED_ISA::dowel
