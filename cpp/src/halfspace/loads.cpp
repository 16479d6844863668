#include "halfspace/loads.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {
namespace {

template <class Area>
Index size_for(const Loads& loads) {
  return Area::are_alike(loads) ? Area::pressures(loads).size() * row_size<Area> : 0;
}

/// By the code that untabled areas take, so that a case has the same last bits in any batch.
template <class Area>
void append(const Loads& loads, double*& next) {
  if (!Area::are_alike(loads)) return;
  for_each_item<Area>(loads, [&](const Item& item) {
    const Area area(loads, item);
    const Bounds bounds = area.bounds();
    for (const Real& value : {bounds.x, bounds.y, bounds.radius, bounds.per_radius})
      *next++ = lane_of(value, 0);
    for (const Real& value : series_of(area, bounds)) *next++ = lane_of(value, 0);
  });
}

}  // namespace

bool are_plain(const Loads& loads) {
  for (Index i = 0; i < loads[p::x0].size(); ++i) {
    if (!all(Rectangle::is_plain(loads, i))) return false;
  }
  for (Index i = 0; i < loads[p::vertex_count].size(); ++i) {
    if (!all(Polygon::is_plain(loads, i))) return false;
  }
  return true;
}

Index table_size(const Loads& loads) {
  return size_for<Rectangle>(loads) + size_for<Circle>(loads) + size_for<Polygon>(loads);
}

void tabulate(const Loads& loads, double* table) {
  append<Rectangle>(loads, table);
  append<Circle>(loads, table);
  append<Polygon>(loads, table);
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
