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
    for_each_item<Rectangle>(loads_, [&](const Item& item) { add_rectangle(item); });
    for_each_item<Polygon>(loads_, [&](const Item& item) { add_polygon(item); });
  }

 private:
  /// A step that calls `take(v, read(loads))`, and reads only once if all cases have the same
  /// areas.
  template <class Area, class Read, class Take>
  void step_over(const Read& read, const Take& take) const {
    const Index size = steps_.size(), run = Area::are_alike(loads_) ? size : 1;
    for (Index first = 0; first < size; first += run) {
      const auto own = read(loads_.after(first));
      for (Index v = first; v < first + run; ++v) take(v, own);
    }
  }

  template <class Area>
  void keep_near(const double*& table) {
    const AreaTable<Area> rows(loads_, table);
    const PointBlock at = at_;
    for_each_item<Area>(loads_, [&](const Item& item) {
      const auto read = [&](const Loads& loads) { return rows.bounds(loads, item); };
      step_over<Area>(read, [&](Index v, const Bounds& bounds) {
        const Offset offset(bounds, at.x[v], at.y[v], at.z[v]);
        // Every length of a point that is near is then in range.
        Mask near = !offset.is_beyond(Area::reach) && is_in_range(1.0, 100.0 * bounds.radius);
        if constexpr (std::is_same_v<Area, Polygon>) near = near && !offset.is_surely_beside();
        keep(v, near);
      });
      for (Index v = 0; v < steps_.size() && !site_.is_plain; ++v)
        keep(v, Area::is_plain(loads_.after(v), item.index));
    });
  }

  void keep(Index v, Mask holds) { found_.is_found[v] = found_.is_found[v] && holds; }

  /// The last step of an area.
  template <class Area, class Share>
  void add(const Item& item, const Share& share_of) {
    RowReader<1> pressures(Area::pressures(loads_), steps_.size());
    const Vectors pressure = pressures[item.index];
    for (Index v = 0; v < steps_.size(); ++v) {
      const Real share = share_of(v);
      found_.zz[v] += pressure[v] * share;
      keep(v, share > faint);
    }
  }

  SPRINGBED_FLATTEN SPRINGBED_NOINLINE void add_rectangle(const Item& item) {
    const PointBlock at = at_;
    PerVector<RectangleCorners> corners;
    PerVector<Angle<Real>> angles;
    const auto read = [&](const Loads& loads) { return Rectangle(loads, item); };
    step_over<Rectangle>(read, [&](Index v, const Rectangle& area) {
      const Box box{Span::between(area.x0, area.x1, at.x[v]),
                    Span::between(area.y0, area.y1, at.y[v])};
      keep(v, !box.is_beside(at.z[v]));
      corners[v] = RectangleCorners::of(box, at.z[v]);
    });
    for (const Index v : steps_) angles[v] = corners[v].solid_angle();
    add<Rectangle>(item, [&](Index v) { return corners[v].share(angles[v]); });
  }

  SPRINGBED_FLATTEN SPRINGBED_NOINLINE void add_polygon(const Item& item) {
    struct Ends {
      Real x0, y0, x1, y1;
    };
    const auto side = [&](Index i) {
      return [&, i](const Loads& loads) {
        const Outline outline = Polygon(loads, item).outline;
        return Ends{outline.x(i), outline.y(i), outline.x(i + 1), outline.y(i + 1)};
      };
    };
    const PointBlock at = at_;
    PerVector<Real> R;  // of the vertex that has been reached
    PerVector<OutlineSums> sums;
    PerVector<Angle<Real>> halves;
    step_over<Polygon>(side(0), [&](Index v, const Ends& ends) {
      R[v] = Corner::at(ends.x0 - at.x[v], ends.y0 - at.y[v], at.z[v]).R;
    });
    for (Index i = 0; i < item.count; ++i) {
      step_over<Polygon>(side(i), [&](Index v, const Ends& ends) {
        const auto& [x0, y0, x1, y1] = ends;
        const Corner to = Corner::at(x1 - at.x[v], y1 - at.y[v], at.z[v]);
        const Corner from{x0 - at.x[v], y0 - at.y[v], std::exchange(R[v], to.R)};
        sums[v].add(Side(from, to, x1 - x0, y1 - y0, at.z[v]), at.z[v]);
      });
      if (i % 256 == 255) checkpoint();
    }
    for (const Index v : steps_) halves[v] = sums[v].angle.half();
    add<Polygon>(item,
                 [&](Index v) { return sums[v].share(halves[v], at.z[v], Real(0.0) == 0.0); });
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
