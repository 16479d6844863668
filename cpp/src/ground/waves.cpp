// Two waves that fit the base are carried up to the loads, and there combined to fit those. Their
// growth is divided out on the way, and they are recombined at every step, so that nothing
// overflows and they stay distinct. Above buried loads the same is done from the surface, in a
// mirror, which changes the signs of w and the shear.
#include "ground/waves.hpp"

namespace springbed::SPRINGBED_ISA::ground {
namespace {

/// Through a height x/m in which G rises evenly by the share `rise`, by Taylor's series. That holds
/// to 1e-12 for x up to 2 and a share up to ¼.
Wave carry_graded(const Wave& start, Real x, Real rise, double kappa) {
  Wave sum = start, term = start;
  Real sheared(0.0), pressed(0.0), last_u(0.0);  // the first two are the stresses over G
  for (int n = 1; n <= 22; ++n) {
    sheared = term.shear - rise * sheared;
    pressed = term.normal - rise * pressed;
    const Real stretched = term.u + rise * std::exchange(last_u, term.u);
    term = (x * (1.0 / n)) *
           Wave{2.0 * sheared - term.w, (2 - 2 * kappa) * pressed + (2 * kappa - 1) * term.u,
                (1 - 2 * kappa) * term.normal + 2 * kappa * stretched, term.shear};
    sum = sum + term;
  }
  return stiffened(sum, 1.0 + rise);
}

/// Two waves where the sweep has got to, and the same two at the level that is wanted.
struct Carried {
  WavePair now, seen;

  /// The ground that has been passed takes up work, so these two measures are never dependent.
  /// `fade` is the factor by which `now` was reduced on its last step.
  SPRINGBED_INLINE void recombine(Real fade, bool has_seen) {
    const WavePair::Mix mix(now.a.shear + now.a.u, now.b.shear + now.b.u, now.a.normal + now.a.w,
                            now.b.normal + now.b.w);
    now = now.mixed(mix);
    if (has_seen)
      seen = {seen.sum(fade * mix.aa, fade * mix.ab), seen.sum(fade * mix.ba, fade * mix.bb)};
  }
};

/// Each lane takes steps of its own, and starts no farther back than its wave reaches.
SPRINGBED_FLATTEN SPRINGBED_NOINLINE Carried cross_graded(Carried waves, const Layer& layer,
                                                          double from, double to, Real m) {
  const double rate = (to > from ? 1 : -1) * layer.gradient, last = layer.E_at(to);
  Real left = min(opaque / m, abs(to - from));
  const Mask is_whole = left == abs(to - from);
  waves.recombine(where(is_whole, 1.0, 0.0), true);
  const Real first = where(is_whole, layer.E_at(from), last - rate * left);
  for (Real gone(0.0); any(left > 0.0);) {
    const Real E = rate > 0 ? first + rate * gone : last - rate * left;
    const Real step = min(min(2.0 / m, 0.25 / layer.gradient * E), left);
    for (Wave* wave : {&waves.now.a, &waves.now.b})
      *wave = carry_graded(*wave, m * step, rate * step / E, 0.5 / (1 - layer.poisson));
    waves.recombine(1.0, true);
    gone += step;
    left = where(step > 0.0 && step < infinity, left - step, 0.0);
  }
  return waves;
}

class Sweep {
 public:
  Carried waves;
  Real fade{1.0};  // that `waves.seen` has yet to take
  double G2;       // by which the movements of `waves.now` are scaled

  Sweep(const WavePair& start, double modulus) : waves{start, start}, G2(modulus) {}

  /// From a depth to the loads', by way of the level that is wanted if that lies on this side.
  SPRINGBED_INLINE void go_to_loads(const Sounding& sounding, Real m, double from, bool is_upward) {
    const auto& [layers, to, z, own] = sounding;
    const bool passes = is_upward == (z >= to);
    bool has_seen = false;
    for (std::size_t count = 0; count < layers.size(); ++count) {
      const std::size_t i = is_upward ? layers.size() - 1 - count : count;
      const Layer& layer = layers[i];
      for (bool stops = passes && i == own;; stops = false) {
        const double end = stops ? z : clamp(to, layer.top, layer.bottom);
        if (is_upward ? end < from : end > from)
          cross(layer, std::exchange(from, end), end, m, has_seen);
        if (!stops) break;
        waves.seen = waves.now.rescaled(layer.G2_at(z) / G2);
        fade = 1.0;
        has_seen = true;
      }
      if (from == to && has_seen == passes) return;
    }
  }

 private:
  SPRINGBED_INLINE void cross(const Layer& layer, double from, double to, Real m, bool has_seen) {
    if (std::exchange(has_moved_, true)) waves.recombine(std::exchange(fade, 1.0), has_seen);
    if (from < infinity) waves.now = waves.now.rescaled(layer.G2_at(from) / G2);
    G2 = layer.G2_at(to);
    if (layer.gradient > 0) [[unlikely]] {
      waves = cross_graded(waves, layer, from, to, m);
      return;
    }
    const Crossing crossing(m * abs(to - from), layer.poisson);
    waves.now = {crossing(waves.now.a), crossing(waves.now.b)};
    fade = crossing.fade();
  }

  bool has_moved_ = false;
};

/// Buried loads are held by the ground above them too.
SPRINGBED_FLATTEN SPRINGBED_NOINLINE Wave buried_wave(const Sounding& sounding, Real m,
                                                      Sweep below) {
  Sweep above({{1.0, 0.0, 0.0, 0.0}, {0.0, 1.0, 0.0, 0.0}}, below.G2);
  above.go_to_loads(sounding, m, 0, false);
  const auto& [upper, upper_seen] = above.waves;
  const auto& [lower, lower_seen] = below.waves;
  const WavePair::Mix by_movement(upper.a.u, upper.b.u, upper.a.w, upper.b.w);
  const double ratio = above.G2 / below.G2;
  const auto joined = [&](const WavePair& pair, const Wave& under) {
    const Wave mirrored = pair.mixed(by_movement).sum(ratio * under.u, -ratio * under.w);
    return Wave{mirrored.u, -mirrored.w, -mirrored.shear, mirrored.normal};
  };
  const Wave a = joined(upper, lower.a), b = joined(upper, lower.b);
  const WavePair::Mix mix(lower.a.shear - a.shear, lower.b.shear - b.shear,
                          lower.a.normal - a.normal, lower.b.normal - b.normal);
  return sounding.z >= sounding.load_depth
             ? below.fade * lower_seen.sum(mix.ba, mix.bb)
             : above.fade * joined(upper_seen, lower.sum(mix.ba, mix.bb));
}

}  // namespace

SPRINGBED_FLATTEN Wave wave_at(const Sounding& sounding, Real m) {
  const Layer& last = sounding.layers.back();
  const bool has_base = last.bottom < infinity;
  const double same = has_base ? 0 : 2 * (1 - last.poisson);
  const double other = has_base ? 0 : 2 * last.poisson - 1;
  Sweep below({{same, other, 1.0, 0.0}, {other, same, 0.0, 1.0}}, last.G2_at(last.top));
  below.go_to_loads(sounding, m, has_base || last.gradient > 0 ? last.bottom : sounding.extent(),
                    true);
  if (sounding.load_depth > 0) return buried_wave(sounding, m, below);
  const auto& [a, b] = below.waves.now;
  const WavePair::Mix mix(a.shear, b.shear, a.normal, b.normal);
  return below.waves.seen.sum(below.fade * mix.ba, below.fade * mix.bb);
}

}  // namespace springbed::SPRINGBED_ISA::ground
