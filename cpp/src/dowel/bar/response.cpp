// The face of a free Winkler bar has Hetényi's closed forms, unless the bar is short. Any other
// takes the general element.
#include "dowel/bar/response.hpp"

#include "dowel/bar/gamma.hpp"

namespace springbed::SPRINGBED_ISA::dowel {

SPRINGBED_NOINLINE void UnitResponse::search_gamma(std::span<UnitResponse> units) {
  PerVector<GammaSearch> room;
  const std::span searches = std::span(room).first(units.size());
  const auto take = [&](void (GammaSearch::*step)()) {
    for (GammaSearch& search : searches) (search.*step)();
  };
  for (std::size_t v = 0; v < units.size(); ++v) {
    const UnitResponse& unit = units[v];
    searches[v].start(unit.layer_, unit.bar.EI, unit.bar.embedment, 0.5 * unit.joint_width);
  }
  for (int trial = 0; trial < 4; ++trial) {
    take(&GammaSearch::find_soil);
    if (trial < 2) {
      take(&GammaSearch::try_endless_bar);
    } else {
      take(&GammaSearch::find_functions);
      take(&GammaSearch::try_bar);
    }
    take(&GammaSearch::advance);
  }
  take(&GammaSearch::finish);
  take(&GammaSearch::find_soil);
  for (std::size_t v = 0; v < units.size(); ++v) {
    units[v].soil = searches[v].soil();
    units[v].gamma = searches[v].gamma();
  }
}

SPRINGBED_FLATTEN SPRINGBED_NOINLINE void UnitResponse::find_general_face(Mask is_done) {
  const State<Real> face = Dowel(bar, model, soil.k, soil.k_shear).face(1.0, 0.5 * joint_width);
  w = any(is_done) ? where(is_done, w, face.w) : face.w;
  theta = any(is_done) ? where(is_done, theta, face.theta) : face.theta;
}

void UnitResponse::find_closed_faces(std::span<UnitResponse> units, Steps& steps) {
  const Index count = std::ssize(units);
  const bool is_endless = units[0].model == Model::semi_infinite;
  PerVector<Real> beta, angle, one;
  PerVector<WinklerWaves<Real>> waves;
  for (const Index v : steps) {
    beta[v] = fourth_root(0.25 * units[v].soil.k * units[v].bar.per_EI);
    angle[v] = is_endless ? Real(endless_angle) : beta[v] * units[v].bar.embedment;
  }
  for (const Index v : steps) one[v] = decay(angle[v]);
  for (const Index v : steps) waves[v] = WinklerWaves<Real>::of(angle[v], one[v]);
  for (const Index v : steps) {
    UnitResponse& unit = units[v];
    const auto& [sh, s, c] = waves[v];
    const Real ch = waves[v].cosh();
    const Real scale = 2.0 * beta[v] / (unit.soil.k * waves[v].divisor());
    const Real lever = 0.5 * unit.joint_width * beta[v], both = sh * sh + s * s;
    unit.w = scale * (sh * ch - s * c + lever * both);
    unit.theta = -scale * beta[v] * (both + 2.0 * lever * (sh * ch + s * c));
  }
  for (Index v = 0; v < count; ++v) {
    if (const Mask is_long = angle[v] > shortest_closed_form; !all(is_long)) [[unlikely]]
      units[v].find_general_face(is_long);
  }
}

SPRINGBED_FLATTEN SPRINGBED_NOINLINE void UnitResponse::solve(std::span<UnitResponse> units,
                                                              Steps& steps) {
  const UnitResponse& first = units[0];
  if (first.is_searched_) search_gamma(units);
  if (first.is_estimated_) {
    PerVector<Real> k;
    for (const Index v : steps) k[v] = log(units[v].estimate_.ratio);
    for (const Index v : steps) k[v] = units[v].estimate_.vesic(k[v]);
    for (const Index v : steps) units[v].soil.k = units[v].estimate_.magnifier() * k[v];
  }
  if (first.model == Model::winkler || first.model == Model::semi_infinite)
    return find_closed_faces(units, steps);
  for (UnitResponse& unit : units) unit.find_general_face(Real(0.0) > 0.0);
}

}  // namespace springbed::SPRINGBED_ISA::dowel
