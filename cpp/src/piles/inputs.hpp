// Reads and checks one case of a kernel whose inputs have p::site.
#pragma once

#include "beam/nonlinear/tables.hpp"
#include "piles/capacity.hpp"

namespace springbed::SPRINGBED_ISA::piles {

template <class K>
Finding read_pile(const Cases<K>& cases, Index lane, Site& site) {
  site.length = lane_of(cases[p::length], lane);
  site.stick_up = lane_of(cases[p::stick_up], lane);
  const double rounding = rounding_at(site.length, site.length);
  if (site.stick_up >= site.length - rounding) return {&p::no_embedment};
  site.sections.assign(1, {0, lane_of(cases[p::diameter], lane), lane_of(cases[p::EI], lane)});
  const Row x = cases.row(p::section_x, lane);
  for (Index i = 0; i < x.size; ++i) {
    if (x[i] <= site.sections.back().x + rounding || x[i] >= site.length - rounding)
      return {&p::stray_section, 0, i};
    site.sections.push_back(
        {x[i], cases.row(p::section_diameter, lane)[i], cases.row(p::section_EI, lane)[i]});
  }
  return {};
}

template <class K>
Layer read_layer(const Cases<K>& cases, Index lane, Index i) {
  const auto value = [&](Slot<K::inputs> input) {
    return cases.has(input) ? cases.row(input, lane)[i] : not_a_number;
  };
  return {static_cast<p::Soil>(value(p::kind)),
          value(p::thickness),
          value(p::unit_weight),
          value(p::cyclic) != 0,
          value(p::friction_angle),
          value(p::k),
          value(p::strength),
          value(p::strength_gradient),
          value(p::strain50),
          value(p::J),
          value(p::cycles),
          value(p::E),
          value(p::rqd),
          value(p::krm)};
}

/// Reports what is wrong with a layer, or outside the range of its curves. False for the first.
template <class K>
bool check_layer(Cases<K>& cases, Index lane, Index i, const Layer& layer) {
  const auto expect = [&](double value, double low, double high, const Condition& otherwise) {
    const bool is_outside = value < low || value > high;
    const Condition* const found = std::isnan(value) ? &p::missing_property : &otherwise;
    return cases.passes(lane, {is_outside || std::isnan(value) ? found : nullptr, 0, i, {value}});
  };
  switch (layer.kind) {
    case p::Soil::sand:
      return expect(layer.friction_angle, 20, 42, p::untested_angle) &&
             expect(layer.k / layer.unit_weight, 100, 2e4, p::odd_k);
    case p::Soil::weak_rock:
      return expect(layer.rqd, 0, 100, p::missing_property) &&
             expect(layer.strength, range::smallest, infinity, p::no_strength) &&
             expect(layer.E / layer.strength, 5, 5e3, p::odd_rock) &&
             expect(layer.krm, 5e-5, 5e-4, p::untested_krm);
    case p::Soil::curves:
      return true;
    default:
      return expect(layer.strength + layer.strength_gradient * layer.thickness, 0, infinity,
                    p::spent_strength) &&
             expect(max(layer.strength, layer.strength_gradient), range::smallest, infinity,
                    p::no_strength) &&
             expect(layer.strain50, 0.002, 0.03, p::untested_strain) &&
             expect(layer.J, 0.25, 0.5, p::untested_J);
  }
}

/// Of the layers of the user's curves.
template <class K>
Finding read_tables(const Cases<K>& cases, Index lane, Site& site) {
  site.stations = cases.row(p::stations, lane);
  site.station_counts = cases.row(p::station_count, lane);
  const Finding fault = beam::nonlinear::split_tables(
      cases.row(p::table, lane), cases.row(p::row_count, lane), site.station_counts, site.tables);
  if (fault.condition != nullptr) return fault;
  if (std::ranges::count(site.layers, p::Soil::curves, &Layer::kind) != site.station_counts.size ||
      std::ssize(site.tables) != site.stations.size)
    return {&beam::p::miscounted_table};
  if (std::ranges::any_of(site.tables, [](const Row& rows) { return rows[0] < 0; }))
    return {&p::lopsided_curve};
  Finding doubt;
  Index first = 0, nth = 0;
  for (const Layer& layer : site.layers) {
    if (layer.kind != p::Soil::curves) continue;
    const Row depths = site.stations.part(first, static_cast<Index>(site.station_counts[nth++]));
    if (const Index i = beam::nonlinear::find_stall(depths))
      return {&p::unordered_depths, 0, first + i, {depths[i - 1]}};
    first += depths.size;
    if (!not_beyond(site.stations[first - 1], layer.thickness))
      doubt = {&p::deep_station, 0, first - 1, {layer.thickness}};
  }
  return doubt;
}

/// False if it is wrong, which is then reported.
template <class K>
bool read_site(Cases<K>& cases, Index lane, Site& site) {
  if (!cases.passes(lane, read_pile(cases, lane, site))) return false;
  site.layering = cases.template choice<p::Layering>(p::layering);
  site.layers.clear();
  site.multipliers.clear();
  for (Index i = 0; i < cases.rows(p::thickness).size(); ++i) {
    if (!check_layer(cases, lane, i, site.layers.emplace_back(read_layer(cases, lane, i))))
      return false;
    site.multipliers.push_back(lane_of(cases[p::p_multiplier], lane) *
                               cases.row(p::layer_multiplier, lane)[i]);
  }
  return cases.passes(lane, read_tables(cases, lane, site));
}

/// For a kernel that has p::loads too.
template <class K>
Loading read_loading(Cases<K>& cases, Index lane) {
  const auto value = [&](Slot<K::inputs> input) {
    return cases.has(input) ? lane_of(cases[input], lane) : 0;
  };
  const bool is_fixed = cases.template choice<p::Head>(p::head) == p::Head::fixed;
  Loading loading{value(p::shear), value(p::overturning), value(p::compression),
                  is_fixed ? infinity : value(p::rotational_stiffness)};
  if (loading.restraint == infinity && std::exchange(loading.overturning, 0) != 0)
    cases.report(p::idle_overturning, lane);
  return loading;
}

}  // namespace springbed::SPRINGBED_ISA::piles
