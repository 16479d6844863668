// All that lies on one side of a cut through a beam, condensed to the cut.
//
// Its end forces are f = S d - b for the movement d = (w, θ). Keeping S and b themselves fails
// twice: S is infinite at a rigid support, and det S cancels to nothing on a stiff beam. So this
// keeps the minors (1, S, det S) and (b, adj S b) up to a common factor, which is the compound
// matrix method. They obey linear equations along the beam, and without compression every term
// of S's minors is positive: no digit is lost on spans however short, long or rigid.
//
// Formulas are for the part to the left of the cut. The part to the right is held in mirror image.
#pragma once

#include <tuple>

#include "elements/element.hpp"

namespace springbed::SPRINGBED_ISA {

/// The product of two functions that are given as pairs at mean ± √spread.
template <class V>
Pair<V> pair_product(const Pair<V>& a, const Pair<V>& b, V spread, V factor) {
  return {factor * (a.mean * b.mean + spread * a.slope * b.slope),
          factor * (a.mean * b.slope + a.slope * b.mean)};
}

/// The distinct entries of the matrix that carries the minors of S across an unloaded span. In
/// their names u is `unit`, w `ww`, c `wt`, t `tt` and d `det`; "wu" is what w gains from u.
template <class V>
struct StiffnessTransfer {
  V wu, tu, wc, tc, wd, td, ww, wt, tw, uu, ud, du, cu, cd, cc;

  static auto members(auto& s) {
    return std::tie(s.wu, s.tu, s.wc, s.tc, s.wd, s.td, s.ww, s.wt, s.tw, s.uu, s.ud, s.du, s.cu,
                    s.cd, s.cc);
  }

  StiffnessTransfer() = default;
  StiffnessTransfer(const auto& s, V L, const CoshSinhc<V>& half, V one) {
    const auto shear = s.rho * s.per_GA;
    const auto tension = s.rho * s.k_shear;
    const V to_w = 0.5 * L * L * s.k * s.per_EI;
    const V to_t = 0.5 * L * L * s.rho;
    const V spread = to_w * to_t;
    const Pair<V> sinh = pair_product(half.S, half.C, spread, L);
    const Pair<V> versine = pair_product(half.S, half.S, spread, 0.5 * L * L);
    const Pair<V> cosh = pair_product(half.C, half.C, spread, V(2.0));
    const auto on_w = [&](const Pair<V>& f, const V& w, const auto& t) {
      return f.mean * w + f.slope * to_w * t;
    };
    const auto on_t = [&](const Pair<V>& f, const V& w, const auto& t) {
      return f.mean * t + f.slope * to_t * w;
    };
    wu = on_w(sinh, s.k, tension);
    tu = on_t(sinh, s.k, tension);
    wc = s.rho * sinh.slope * to_w;
    tc = s.rho * sinh.mean;
    wd = on_w(sinh, s.per_EI, shear);
    td = on_t(sinh, s.per_EI, shear);
    ww = cosh.mean - one * one;
    wt = cosh.slope * to_w;
    tw = cosh.slope * to_t;
    const V from_unit_w = on_w(versine, s.k, tension);
    const V from_unit_t = on_t(versine, s.k, tension);
    const V from_det_w = on_w(versine, s.per_EI, shear);
    uu = one * one + shear * from_unit_w + s.per_EI * from_unit_t;
    ud = shear * from_det_w + s.per_EI * on_t(versine, s.per_EI, shear);
    du = tension * from_unit_w + s.k * from_unit_t;
    cu = s.rho * from_unit_w;
    cd = s.rho * from_det_w;
    cc = one * one + 2.0 * s.rho * s.rho * versine.slope * to_w;
  }
};

/// Likewise for the load terms: f `force`, m `moment`, d `deflection`, r `rotation`. They obey the
/// beam's own equations, as (w, θ, M, Q) = (m, -f, d, r), so this is its transfer matrix.
template <class V>
struct LoadTransfer {
  V mm, ff, fr, dm, dr, mr, df, fd, fm, rm;

  static auto members(auto& s) {
    return std::tie(s.mm, s.ff, s.fr, s.dm, s.dr, s.mr, s.df, s.fd, s.fm, s.rm);
  }

  LoadTransfer() = default;
  LoadTransfer(const Section<V>& s, V L, const CoshSinhc<V>& whole) {
    const auto& [C, S] = whole;
    const V scale = s.rho * L * L;
    const V skew = 0.5 * scale * (s.k * s.per_GA - s.k_shear * s.per_EI);
    const V plus = L * (S.mean + skew * S.slope);
    const V minus = L * (S.mean - skew * S.slope);
    const V across = L * S.slope * scale;
    mm = C.mean + skew * C.slope;
    ff = C.mean - skew * C.slope;
    fr = C.slope * scale * s.per_EI;
    dm = C.slope * scale * s.k;
    dr = s.rho * (s.per_GA * s.k * across + minus);
    mr = s.rho * (s.per_GA * plus - s.per_EI * across);
    df = s.rho * (s.k_shear * minus - s.k * across);
    fd = s.per_EI * minus;
    fm = s.per_EI * s.k * across;
    rm = s.k * plus;
  }
};

template <class V>
struct Substructure {
  V unit{1.0};        // the common factor, zero at a rigid support; the rest carry it too
  V ww{0.0};          // S11
  V wt{0.0};          // -S12
  V tt{0.0};          // S22
  V det{0.0};         // det S
  V force{0.0};       // b1
  V moment{0.0};      // b2
  V deflection{0.0};  // (adj S b)1, which over det is the free end's deflection
  V rotation{0.0};    // (adj S b)2

  static auto members(auto& s) {
    return std::tie(s.unit, s.ww, s.wt, s.tt, s.det, s.force, s.moment, s.deflection, s.rotation);
  }

  void add_load(V applied_force, V applied_moment) {
    force = mul_add(unit, applied_force, force);
    moment = mul_add(unit, applied_moment, moment);
    deflection = mul_add(tt, applied_force, mul_add(wt, applied_moment, deflection));
    rotation = mul_add(wt, applied_force, mul_add(ww, applied_moment, rotation));
  }

  /// These two move the cut across a span.
  void carry(const StiffnessTransfer<V>& by) {
    const V u = unit, w = ww, c = wt, t = tt, d = det;
    const V twice_c = c + c;
    unit = dot(by.uu, u, by.td, w, by.cd, twice_c, by.wd, t, by.ud, d);
    ww = dot(by.wu, u, by.ww, w, by.wc, twice_c, by.wt, t, by.wd, d);
    wt = dot(by.cu, u, by.tc, w, by.cc, c, by.wc, t, by.cd, d);
    tt = dot(by.tu, u, by.tw, w, by.tc, twice_c, by.ww, t, by.td, d);
    det = dot(by.du, u, by.tu, w, by.cu, twice_c, by.wu, t, by.uu, d);
  }

  void carry(const LoadTransfer<V>& by) {
    const V f = force, m = moment, d = deflection, r = rotation;
    force = dot(by.ff, f, by.fm, m, by.fd, d, by.fr, r);
    moment = dot(-by.dr, f, by.mm, m, -by.fr, d, by.mr, r);
    deflection = dot(by.df, f, by.dm, m, by.ff, d, by.dr, r);
    rotation = dot(-by.dm, f, by.rm, m, -by.fm, d, by.mm, r);
  }

  void cross(const Section<V>& section, V length, const Basis<V>& basis) {
    carry(StiffnessTransfer<V>(section, length, basis.half, basis.one));
    carry(LoadTransfer<V>(section, length, basis.whole));
  }

  SPRINGBED_NOINLINE void cross_loaded(const Section<V>& section, V length, V q_start, V q_end) {
    const Basis<V> basis = make_basis(section, length);
    if (!any(q_start != 0.0 || q_end != 0.0)) return cross(section, length, basis);
    auto loads = nodal_loads(section, length, basis, q_start, q_end);
    for (V& load : loads) load = where(length > 0.0, load, 0.0);
    add_load(loads[0], loads[1]);
    cross(section, length, basis);
    add_load(loads[2], loads[3]);
  }
};

/// An unloaded span with its far end free.
template <class V>
Substructure<V> free_span(const auto& section, V length) {
  struct Scaled {
    CoshSinhc<V> half;
    V one;
  };
  const auto [half, one] = from_basis(
      section, length, [](const auto& basis) { return Scaled{basis.half(), basis.one}; });
  const StiffnessTransfer<V> span(section, length, half, one);
  return {span.uu, span.wu, span.cu, span.tu, span.du};
}

/// det(S_left + S_right), times both common factors. It is zero for a mechanism.
template <class V>
V joint_determinant(const Substructure<V>& a, const Substructure<V>& b) {
  return a.unit * b.det + a.det * b.unit + a.ww * b.tt + a.tt * b.ww + 2.0 * a.wt * b.wt;
}

/// The state at the cut between a left part and a mirrored right part, by Cramer's rule.
template <class V>
State<V> join(const Substructure<V>& left, const Substructure<V>& right) {
  const auto response = [](const Substructure<V>& a, const Substructure<V>& b) {  // to a's loads
    return State<V>{b.unit * a.deflection + b.tt * a.force - b.wt * a.moment,
                    b.unit * a.rotation + b.ww * a.moment - b.wt * a.force,
                    b.det * a.moment + b.wt * a.deflection + b.tt * a.rotation,
                    -(b.det * a.force + b.ww * a.deflection + b.wt * a.rotation)};
  };
  const State<V> a = response(left, right);
  const State<V> b = response(right, left);
  const V scale = 1.0 / joint_determinant(left, right);
  return {(a.w + b.w) * scale, (a.theta - b.theta) * scale, (a.M + b.M) * scale,
          (a.Q - b.Q) * scale};
}

}  // namespace springbed::SPRINGBED_ISA
