#include "halfspace/few_areas.hpp"

#include "halfspace/rectangle.hpp"

namespace springbed::SPRINGBED_ISA::halfspace {
namespace {

/// On a site with more, few points are near them all.
constexpr Index most_areas = 8;

class FewAreas {
 public:
  FewAreas(const Site& site, const PointBlock& at, Steps& steps, StressBlock& found)
      : site_(site), loads_(site.loads), at_(at), steps_(steps), found_(found) {}

  /// Finds the points that are below the surface and near every area, and says if there are any.
  bool find_near() {
    for (Index v = 0; v < steps_.size(); ++v) {
      found_.is_found[v] = at_.z[v] > clearly_apart * largest_size;
      found_.zz[v] = 0.0;
    }
    const double* table = site_.table;
    keep_near<Rectangle>(table);
    keep_near<Polygon>(table);
    return std::any_of(found_.is_found.begin(), found_.is_found.begin() + steps_.size(),
                       [](Mask near) { return any(near); });
  }

  void add_all() {
    for_each_item<Rectangle>(loads_, [&](const Item& item) { add_rectangle(item.index); });
    for_each_item<Polygon>(loads_, [&](const Item& item) { add_polygon(item); });
  }

 private:
  template <class Area>
  void keep_near(const double*& table) {
    const AreaTable<Area> rows(loads_, table);
    const auto [x, y, z] = at_;
    for_each_item<Area>(loads_, [&, x = x, y = y, z = z](const Item& item) {
      for (const Index v : steps_) {
        const Loads loads = loads_.after(v);
        const Bounds bounds = rows.bounds(loads, item);
        const Offset offset(bounds, x[v], y[v], z[v]);
        // Every length of a point that is near is then in range.
        Mask near = !offset.is_beyond(Area::reach) && is_in_range(z[v], 100.0 * bounds.radius);
        if constexpr (std::is_same_v<Area, Polygon>) near = near && !offset.is_surely_beside();
        if (!site_.is_plain) near = near && Area::is_plain(loads, item.index);
        found_.is_found[v] = found_.is_found[v] && near;
      }
    });
  }

  [[nodiscard]] RowReader<1> reader(Slot<p::loads> input, Index inner = 0) const {
    return {loads_[input], steps_.size(), inner};
  }

  void add(Index v, Real pressure, Real share) {
    found_.zz[v] += pressure * share;
    found_.is_found[v] = found_.is_found[v] && share > faint;
  }

  SPRINGBED_FLATTEN SPRINGBED_NOINLINE void add_rectangle(Index i) {
    std::array readers{reader(p::x0), reader(p::x1), reader(p::y0), reader(p::y1),
                       reader(p::rectangle_pressure)};
    const Vectors x0 = readers[0][i], x1 = readers[1][i], y0 = readers[2][i], y1 = readers[3][i];
    const Vectors pressure = readers[4][i];
    const auto [x, y, z] = at_;
    PerVector<RectangleCorners> corners;
    for (const Index v : steps_) {
      const Box box{Span::between(x0[v], x1[v], x[v]), Span::between(y0[v], y1[v], y[v])};
      found_.is_found[v] = found_.is_found[v] && !box.is_beside(z[v]);
      corners[v] = RectangleCorners::of(box, z[v]);
    }
    PerVector<Angle<Real>> angles;
    for (Index v = 0; v < steps_.size(); ++v) angles[v] = corners[v].solid_angle();
    for (Index v = 0; v < steps_.size(); ++v) add(v, pressure[v], corners[v].share(angles[v]));
  }

  SPRINGBED_FLATTEN SPRINGBED_NOINLINE void add_polygon(const Item& item) {
    // A side needs both its ends, so two readers take turns.
    std::array xs{reader(p::vertices, 0), reader(p::vertices, 0)};
    std::array ys{reader(p::vertices, 1), reader(p::vertices, 1)};
    RowReader pressures = reader(p::polygon_pressure);
    const auto [x, y, z] = at_;
    const Index size = steps_.size();
    Vectors to_x = xs[0][item.first], to_y = ys[0][item.first];
    PerVector<OutlineSums> sums;
    std::array<PerVector<Real>, 3> distances;  // of the first vertex, and of the others in turn
    const auto find_distances = [&, x = x, y = y, z = z](PerVector<Real>& R) {
      for (Index v = 0; v < size; ++v) R[v] = Corner::at(to_x[v] - x[v], to_y[v] - y[v], z[v]).R;
    };
    find_distances(distances[0]);
    for (Index i = 1; i <= item.count; ++i) {
      const bool closes = i == item.count;
      const Index vertex = item.first + (closes ? 0 : i);
      const Vectors from_x = std::exchange(to_x, xs[i % 2][vertex]);
      const Vectors from_y = std::exchange(to_y, ys[i % 2][vertex]);
      const PerVector<Real>& from_R = distances[i == 1 ? 0 : 2 - i % 2];
      PerVector<Real>& to_R = distances[closes ? 0 : 1 + i % 2];
      if (!closes) find_distances(to_R);
      for (Index v = 0; v < size; ++v) {
        const Corner from{from_x[v] - x[v], from_y[v] - y[v], from_R[v]};
        const Corner to{to_x[v] - x[v], to_y[v] - y[v], to_R[v]};
        sums[v].add(Side(from, to, to_x[v] - from_x[v], to_y[v] - from_y[v], z[v]), z[v]);
      }
      if (i % 256 == 0) checkpoint();
    }
    PerVector<Angle<Real>> halves;
    for (Index v = 0; v < size; ++v) halves[v] = sums[v].angle.half();
    const Vectors pressure = pressures[item.index];
    for (Index v = 0; v < size; ++v)
      add(v, pressure[v], sums[v].share(halves[v], z[v], Real(0.0) == 0.0));
  }

  const Site& site_;
  const Loads& loads_;
  const PointBlock& at_;
  Steps& steps_;
  StressBlock& found_;
};

}  // namespace

bool are_few_areas(const Loads& loads) {
  const Index others =
      loads[p::force].size() + loads[p::radius].size() + loads[p::strip_count].size();
  const Index areas = loads[p::x0].size() + loads[p::vertex_count].size();
  return others == 0 && !has_endless_loads(loads) && areas > 0 && areas <= most_areas;
}

SPRINGBED_FLATTEN bool find_near_stress(const Site& site, const PointBlock& at, Steps& steps,
                                        StressBlock& found) {
  FewAreas areas(site, at, steps, found);
  if (!areas.find_near()) return false;
  areas.add_all();
  return true;
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
