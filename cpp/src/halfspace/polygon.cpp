#include "halfspace/polygon.hpp"

#include <algorithm>
#include <vector>

namespace springbed::SPRINGBED_ISA::halfspace {
namespace {

struct Vertex {
  double x, y;
};

struct Chord {
  Vertex from, to;
  Index vertex, place;  // among all vertices, and among the sides that have a length

  [[nodiscard]] double left() const { return min(from.x, to.x); }
  [[nodiscard]] double right() const { return max(from.x, to.x); }

  /// 1 for a point to the left, -1 to the right, 0 on the line.
  [[nodiscard]] int side_of(const Vertex& point) const {
    const double a = (to.x - from.x) * (point.y - from.y);
    const double b = (to.y - from.y) * (point.x - from.x);
    return a > b ? 1 : (a < b ? -1 : 0);
  }
};

/// For sides whose ranges of x overlap.
bool meet(const Chord& a, const Chord& b) {
  return max(a.from.y, a.to.y) >= min(b.from.y, b.to.y) &&
         max(b.from.y, b.to.y) >= min(a.from.y, a.to.y) &&
         a.side_of(b.from) * a.side_of(b.to) <= 0 && b.side_of(a.from) * b.side_of(a.to) <= 0;
}

bool doubles_back(const Chord& a, const Chord& next) {
  return a.side_of(next.to) == 0 && (a.to.x - a.from.x) * (next.to.x - next.from.x) +
                                            (a.to.y - a.from.y) * (next.to.y - next.from.y) <
                                        0;
}

}  // namespace

Real Outline::signed_area() const {
  Real sum(0.0);
  for (Index i = 1; i + 1 < count; ++i) sum += fan_area(i);
  return sum;
}

Real Outline::extent() const {
  const Real x0 = x(0), y0 = y(0);
  Real farthest(0.0);
  for (Index i = 1; i < count; ++i) farthest = max(farthest, abs(x(i) - x0) + abs(y(i) - y0));
  return farthest;
}

Index find_crossing(const Row& vertices, double size) {
  const Index count = vertices.size;
  const auto vertex = [&](Index i) { return Vertex{vertices(i, 0), vertices(i, 1)}; };
  const auto same = [&](const Vertex& a, const Vertex& b) {
    return max(abs(a.x - b.x), abs(a.y - b.y)) <= rounding_at(max(abs(a.x), abs(a.y)), size);
  };
  std::vector<Chord> sides;
  Vertex from = vertex(0);
  for (Index i = 1; i < count; ++i) {
    if (same(from, vertex(i))) continue;
    sides.push_back({from, vertex(i), i - 1, std::ssize(sides)});
    from = vertex(i);
  }
  if (sides.empty()) return 0;
  if (same(from, vertex(0))) {
    sides.back().to = vertex(0);
  } else {
    sides.push_back({from, vertex(0), count - 1, std::ssize(sides)});
  }
  const auto follows = [&](const Chord& a, const Chord& b) {
    return (a.place + 1) % std::ssize(sides) == b.place;
  };
  std::ranges::stable_sort(sides, {}, &Chord::left);
  for (auto a = sides.begin(); a != sides.end(); ++a) {
    for (auto b = a + 1; b != sides.end() && b->left() <= a->right(); ++b) {
      const bool fault = follows(*a, *b) ? doubles_back(*a, *b)
                                         : (follows(*b, *a) ? doubles_back(*b, *a) : meet(*a, *b));
      if (fault) return std::min(a->vertex, b->vertex);
    }
    checkpoint();
  }
  return -1;
}

}  // namespace springbed::SPRINGBED_ISA::halfspace
