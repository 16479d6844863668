// This file applies the rules of equivalent_loads.hpp to discs and rectangles.
#include "slabs/equivalent_loads.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

/// Returns how far a load between these corners may grow on all sides and stay h/2 from the panel's
/// edges.
double room_around(const Model& model, const Pair& low, const Pair& high) {
  double room = infinity;
  for (const Index axis : {0, 1}) {
    const Numbers& edges = model.plan.edges[axis];
    const Index span = model.plan.span_at(axis, low[axis]);
    room = std::min({room, low[axis] - edges[span], edges[span + 1] - high[axis]});
  }
  return room - 0.5 * model.thickness;
}

/// Each overload widens the load in place, keeps its force, and says whether it has changed.
bool widen(const Model& model, Disc& disc) {
  const double radius = min(westergaard_radius(disc.radius, model.thickness),
                            room_around(model, disc.centre, disc.centre));
  if (radius <= disc.radius) return false;
  disc.radius = radius;
  return true;
}

bool widen(const Model& model, Rectangle& patch) {
  auto& [low, high, pressure] = patch;
  const double length = high[0] - low[0], width = high[1] - low[1], area = length * width;
  const double radius = sqrt(area / pi), equivalent = westergaard_radius(radius, model.thickness);
  const double wanted = pi * square(equivalent);
  // The margin solves (length + 2 margin) (width + 2 margin) = wanted, unless there is less room.
  const double margin = min(0.25 * (sqrt(square(length - width) + 4 * wanted) - length - width),
                            room_around(model, low, high));
  if (equivalent <= radius || margin <= 0) return false;
  low = {low[0] - margin, low[1] - margin};
  high = {high[0] + margin, high[1] + margin};
  pressure *= area / ((high[0] - low[0]) * (high[1] - low[1]));
  return true;
}

}  // namespace

std::optional<Loading> widened(const Model& model, const Loading& loading) {
  Loading wide = loading;
  bool has_changed = false;
  for (Rectangle& patch : wide.patches.rectangles) has_changed |= widen(model, patch);
  for (Disc& disc : wide.patches.discs) has_changed |= widen(model, disc);
  return has_changed ? std::optional(std::move(wide)) : std::nullopt;
}

// The disc is cut into bands at the heights R sin θ, for equal steps of θ, and each band keeps its
// area. Each band and its mirror image are formed as a rectangle centred on the disc, together with
// a narrower one of the same length and the opposite pressure. Separate thin bands would each need
// their own lines in the search for a peak.
std::vector<Rectangle> as_rectangles(const Disc& disc) {
  // This many steps in each quadrant hold the stress and the dowels' shears to about 0.3%.
  constexpr int steps = 6;
  const double pressure = disc.force / (pi * square(disc.radius));
  const auto [x, y] = disc.centre;
  std::vector<Rectangle> parts;
  const auto add = [&, x = x, y = y](double half_length, double half_width, double sign) {
    parts.push_back(
        {{x - half_length, y - half_width}, {x + half_length, y + half_width}, sign * pressure});
  };
  double last_height = 0, last_area = 0;
  for (int step = 1; step <= steps; ++step) {
    const double angle = 0.5 * pi * step / steps;
    const double height = disc.radius * std::sin(angle);
    // This is the area of one quadrant below that height.
    const double area = 0.5 * square(disc.radius) * (angle + 0.5 * std::sin(2 * angle));
    const double half_length = (area - last_area) / (height - last_height);
    add(half_length, height, 1);
    if (step > 1) add(half_length, last_height, -1);
    last_height = height;
    last_area = area;
  }
  return parts;
}

}  // namespace springbed::SPRINGBED_ISA::slabs
