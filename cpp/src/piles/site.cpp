#include "piles/site.hpp"

#include "math/roots.hpp"

namespace springbed::SPRINGBED_ISA::piles {

namespace rule = beam::nonlinear::rule;

std::array<double, 2> integrate(const Curve& curve, Real Resistance::* kind, double start,
                                double end) {
  const Points x = start + (end - start) * Points(rule::gauss_points);
  const Points parts =
      beam::nonlinear::pointwise([&](const Real& at) { return curve.resistance(at).*kind; }, x) *
      rule::gauss_weights * (end - start);
  return {sum(parts), sum(parts * x)};
}

template <class Visit>
void Strata::for_each_formula(const Curve& curve, double start, double end, const Visit& visit) {
  changes_.clear();
  curve.add_changes(start + (end - start) * Points(rule::lobatto_points), changes_);
  cuts_.assign(1, start);
  for (const Points& change : changes_) {
    through(change).for_each_sign_change([&](double t) {
      if (t > 1e-9 && t < 1 - 1e-9) cuts_.push_back(start + t * (end - start));
    });
  }
  cuts_.push_back(end);
  std::ranges::sort(cuts_);
  for (std::size_t i = 1; i < cuts_.size(); ++i) {
    if (cuts_[i] > cuts_[i - 1]) visit(cuts_[i - 1], cuts_[i]);
  }
}

/// Georgiadis's: where this soil alone would have gathered as much resistance as the layers above.
double Strata::equivalent_depth(Layer layer, double diameter) {
  if (gathered_ == 0) return 0;
  layer.strength_gradient = 0;
  alone_.clear();
  const Curve& curve = *make_curve(alone_, layer, {0, 0, 0, 0, diameter, 1}, diameter);
  const auto excess = [&](double log_depth) {
    double total = 0;
    for_each_formula(curve, 0, diameter * exp(log_depth), [&](double start, double end) {
      total += integrate(curve, &Resistance::ultimate, start, end)[0];
    });
    return log(total / gathered_);
  };
  return diameter * exp(find_root(excess, 1.0, 2));
}

void Strata::add_curves(const Site& site, Index index, const Setting& setting,
                        const Section& section, double start, double end, Model& model) {
  // A layer whose reaction is taken away still has its strength, for the layers below.
  const double multiplier = site.multipliers[index];
  Setting own = setting;
  own.diameter = section.diameter;
  own.multiplier = multiplier > 0 ? multiplier : 1;
  const auto add = [&](const Curve* curve, double top, double bottom) {
    for_each_formula(*curve, top, bottom, [&](double from, double to) {
      model.stretches.push_back({from, to, section.EI, multiplier > 0 ? curve : nullptr});
      if (site.layering == p::Layering::georgiadis)
        gathered_ += integrate(*curve, &Resistance::ultimate, from, to)[0];
    });
  };
  if (site.layers[index].kind != p::Soil::curves)
    return add(make_curve(model, site.layers[index], own, 0.5 * (start + end)), start, end);

  // Above the first station and below the last, its curve holds.
  const double rounding = rounding_at(end, site.length);
  for (Index i = 0; i <= stations_.size && start < end; ++i) {
    const double station = i < stations_.size ? setting.top + stations_[i] : infinity;
    if (station <= start + rounding) continue;
    const Index above = std::max<Index>(i - 1, 0), below = std::min(i, stations_.size - 1);
    const double bottom = station < end - rounding ? station : end;
    add(make_curve(model, tables_[above], tables_[below], setting.top + stations_[above],
                   above < below ? station : infinity, own.multiplier),
        start, bottom);
    start = bottom;
  }
}

Finding Strata::build(const Site& site, Model& model) {
  model.clear();
  gathered_ = 0;
  const double rounding = rounding_at(site.length, site.length);
  auto section = site.sections.begin();
  double reached = 0;
  // Calls `visit(start, end)` for each section's part of the pile down to a depth.
  const auto go_down_to = [&](double bottom, const auto& visit) {
    bottom = bottom > site.length - rounding ? site.length : bottom;
    while (reached < bottom - rounding) {
      while (section + 1 != site.sections.end() && section[1].x <= reached + rounding) ++section;
      const bool changes = section + 1 != site.sections.end() && section[1].x < bottom - rounding;
      const double start = std::exchange(reached, changes ? section[1].x : bottom);
      visit(start, reached);
    }
  };
  go_down_to(site.stick_up, [&](double start, double end) {
    model.stretches.push_back({start, end, section->EI});
  });

  double depth = 0, stress = 0, rock_top = 0, clay_above = 0, strength_above = 0;
  Index curve_layers = 0, stations = 0;
  for (Index i = 0; i < std::ssize(site.layers) && reached < site.length; ++i) {
    const Layer& layer = site.layers[i];
    Setting setting{site.stick_up + depth, depth, depth, stress, 0, 0, clay_above, strength_above};
    if (layer.kind == p::Soil::curves) {
      stations_ =
          site.stations.part(stations, static_cast<Index>(site.station_counts[curve_layers++]));
      tables_ = &site.tables[stations];
      stations += stations_.size;
    }
    if (layer.kind == p::Soil::weak_rock) setting.depth = depth - rock_top;
    const bool is_shifted =
        site.layering == p::Layering::georgiadis && layer.kind < p::Soil::weak_rock;
    if (is_shifted && gathered_ > 0 && layer.kind == p::Soil::sand && layer.unit_weight == 0)
      return {&p::no_equivalent_depth, 0, i};
    if (is_shifted && gathered_ > 0 && layer.is_clay() && layer.strength == 0)
      return {&p::no_equivalent_clay, 0, i};
    bool is_top = true;
    depth += layer.thickness;
    go_down_to(site.stick_up + depth, [&](double start, double end) {
      if (std::exchange(is_top, false) && is_shifted) {
        setting.depth = equivalent_depth(layer, section->diameter);
        setting.stress = layer.unit_weight * setting.depth;
        setting.clay_above = setting.depth;
        setting.strength_above = layer.strength * setting.depth;
      }
      add_curves(site, i, setting, *section, start, end, model);
    });
    stress += layer.unit_weight * layer.thickness;
    if (layer.is_clay()) {
      clay_above += layer.thickness;
      strength_above +=
          (layer.strength + 0.5 * layer.strength_gradient * layer.thickness) * layer.thickness;
    }
    if (layer.kind != p::Soil::weak_rock) rock_top = depth;
    if (!std::isfinite(setting.stress)) return {&overflow};
  }
  if (reached < site.length)
    return {&p::short_soil, 0, no_item, {depth, site.length - site.stick_up}};
  return {};
}

}  // namespace springbed::SPRINGBED_ISA::piles
