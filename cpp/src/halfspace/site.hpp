// What the kernels that take loads and field points read and write alike.
#pragma once

#include "halfspace/loads.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {

struct OnSite : Declaration {
  struct Memory {
    const double* table = nullptr;
    bool is_plain = false;  // in every case
  };
};

template <class K>
Site read_site(const Cases<K>& cases, OnSite::Memory& memory) {
  const Loads loads = cases.template group<p::loads>();
  if (memory.table == nullptr) {
    memory.table = cases.shared(
        [&](SharedTable& table) { tabulate(loads, make_room(table, table_size(loads))); });
  }
  if (memory.is_plain) [[likely]]
    return {loads, memory.table, true};
  const bool is_plain = are_plain(loads);
  memory.is_plain = is_plain && loads[p::rectangle_angle].is_alike() &&
                    loads[p::rectangle_gradient].is_alike() &&
                    loads[p::polygon_gradient].is_alike();
  return {loads, memory.table, is_plain};
}

/// A depth that is no more than rounding becomes zero.
inline FieldPoints points_under(const Loads& loads, Real x, Real y, Real z, Index count) {
  if (all(z > rounding_at(z, Real(largest_size)))) [[likely]]
    return {x, y, z, 0.0, count};
  const Real size = smallest_size(loads);
  return {x, y, beyond_rounding(z, Real(0.0), size), size, count};
}

/// `z` is the distance from the plane of the loads.
template <class K>
FieldPoints read_points(Cases<K>& cases, const Loads& loads, Real z,
                        const Condition& at_point = p::at_point_load,
                        const Condition& at_line = p::at_line_load) {
  const FieldPoints at = points_under(loads, cases[p::x], cases[p::y], z, cases.size());
  if (all(at.z > 0.0)) [[likely]]
    return at;
  for (Index i = 0; i < loads[p::force].size(); ++i) {
    const Mask at_load = same_place(loads[p::point_x][i], at.x, at.size) &&
                         same_place(loads[p::point_y][i], at.y, at.size);
    cases.require(at.z > 0.0 || !at_load, at_point);
  }
  for (Index i = 0; i < loads[p::line_x].size(); ++i)
    cases.require(at.z > 0.0 || !same_place(loads[p::line_x][i], at.x, at.size), at_line);
  return at;
}

/// Refuses the deflection under an endless load, except over a rigid base.
template <class K>
bool require_ends(Cases<K>& cases, const Loads& loads, Mask has_base = Real(0.0) > 0.0) {
  if (!has_endless_loads(loads)) return true;
  return loads[p::line_x].size() > 0 ? cases.require(has_base, p::endless_line, 0)
                                     : cases.require(has_base, p::endless_embankment);
}

/// For a kernel whose results are p::stresses or p::strains.
template <class K>
void write_tensor(Cases<K>& cases, const Tensor& tensor) {
  cases.set(K::outputs[0], tensor.xx);
  cases.set(K::outputs[1], tensor.yy);
  cases.set(K::outputs[2], tensor.zz);
  cases.set(K::outputs[3], tensor.xy);
  cases.set(K::outputs[4], tensor.xz);
  cases.set(K::outputs[5], tensor.yz);
}

/// One case's loads in every lane, so that the lanes can hold the points of a quadrature.
class SiteOfCase {
 public:
  template <class K>
  SiteOfCase(const Cases<K>& cases, Index lane)
      : site_{cases.template group<p::loads>().of_lane(lane, columns_)},
        size_(smallest_size(site_.loads)) {
    site_.is_plain = are_plain(site_.loads);
  }
  SiteOfCase(const SiteOfCase&) = delete;
  SiteOfCase& operator=(const SiteOfCase&) = delete;

  [[nodiscard]] const Site& site() const { return site_; }
  [[nodiscard]] const Loads::Columns& columns() const { return columns_; }
  [[nodiscard]] FieldPoints points(Real x, Real y, Real z) const { return {x, y, z, size_, lanes}; }

 private:
  Loads::Columns columns_;
  Site site_;
  Real size_;
};

}  // namespace springbed::SPRINGBED_ISA::halfspace
