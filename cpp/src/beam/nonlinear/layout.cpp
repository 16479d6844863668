#include "beam/nonlinear/layout.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {

Finding Layout::add_beds(const Inputs& inputs, Model& model) {
  for (Index i = 0; i < inputs[p::bed_start].size; ++i) {
    const double start = inputs[p::bed_start][i], end = inputs[p::bed_end][i];
    if (!extent_.holds(start) || !extent_.holds(end) || end - start <= extent_.rounding(end))
      return {&p::bed_off_beam, 0, i, {extent_.start, extent_.end}};
    const double k = inputs[p::bed_k][i], k_end = inputs[p::bed_k_end][i];
    const ClippedSpring::Terms terms{.k = k,
                                     .gap = inputs[p::bed_gap][i],
                                     .push = inputs[p::bed_push][i],
                                     .pull = inputs[p::bed_pull][i],
                                     .origin = start,
                                     .k_slope = (k_end - k) / (end - start)};
    if (max(k, k_end) == 0 || max(terms.push, terms.pull) == 0) continue;
    covers_.push_back({start, end, model.make<ClippedSpring>(terms),
                       terms.gap == 0 && min(terms.push, terms.pull) == infinity});
  }
  return {};
}

Finding Layout::add_curve_beds(const Inputs& inputs, Model& model) {
  const Row x = inputs[p::stations], counts = inputs[p::station_count];
  const Finding fault =
      split_tables(inputs[p::bed_table], inputs[p::bed_row_count], counts, tables_);
  if (fault.condition != nullptr) return fault;
  if (std::ssize(tables_) != x.size) return {&p::miscounted_table};
  for (Index bed = 0, i = 0; bed < counts.size; ++bed) {
    for (const Index first = i; i < first + static_cast<Index>(counts[bed]); ++i) {
      if (!extent_.holds(x[i])) return {&p::station_off_beam, 0, i, {extent_.start, extent_.end}};
      if (i == first) continue;
      if (x[i] <= x[i - 1]) return {&p::unordered_stations, 0, i, {x[i - 1]}};
      const Table before(tables_[i - 1]), after(tables_[i]);
      if (max(before.peak(), after.peak()) > 0)
        covers_.push_back(
            {x[i - 1], x[i], model.make<Tables>(before, after, x[i - 1], x[i]), false});
    }
  }
  return {};
}

Finding Layout::add_movements(const Inputs& inputs) {
  const Row x = inputs[p::movement_x], movement = inputs[p::movement];
  const Row counts = inputs[p::movement_count];
  for (Index each = 0, i = 0; each < counts.size; ++each) {
    const Index first = i, end = std::min(first + static_cast<Index>(counts[each]), x.size);
    for (++i; i < end; ++i) {
      const bool is_step = abs(x[i] - x[i - 1]) <= extent_.rounding(x[i]);
      if (is_step ? i + 1 == end && x[i] <= x[first] : x[i] < x[i - 1])
        return {&p::unordered_movement, 0, i, {x[i - 1]}};
      if (is_step || (movement[i - 1] == 0 && movement[i] == 0)) continue;
      covers_.push_back({x[i - 1], x[i], nullptr, false, x[i - 1], movement[i - 1],
                         (movement[i] - movement[i - 1]) / (x[i] - x[i - 1])});
    }
  }
  return {};
}

Finding Layout::add_links(const Inputs& inputs, Model& model) {
  const std::array bounds{extent_.start, extent_.end};
  for (Index i = 0; i < inputs[p::link_x].size; ++i) {
    const double x = inputs[p::link_x][i];
    if (!extent_.holds(x)) return {&p::link_off_beam, 0, i, bounds};
    const ClippedSpring::Terms terms{inputs[p::link_stiffness][i], inputs[p::link_gap][i],
                                     inputs[p::link_push][i], inputs[p::link_pull][i],
                                     inputs[p::link_preload][i]};
    links_.push_back({x, model.make<ClippedSpring>(terms), {Use::link, i}});
  }
  const Finding fault = split_tables(inputs[p::link_table], inputs[p::link_row_count], {}, tables_);
  if (fault.condition != nullptr) return fault;
  for (Index i = 0; i < std::ssize(tables_); ++i) {
    const double x = inputs[p::curve_link_x][i];
    if (!extent_.holds(x)) return {&p::curve_link_off_beam, 0, i, bounds};
    links_.push_back({x, model.make<Tables>(Table(tables_[i])), {Use::curve_link, i}});
  }
  return {};
}

/// Gives things that are one place one x, which is a node's if there is one.
void Layout::merge_places() {
  std::vector<double*> places;
  for (Cover& cover : covers_) places.insert(places.end(), {&cover.start, &cover.end});
  for (Link& link : links_) places.push_back(&link.x);
  places_.clear();
  std::ranges::sort(places, {}, [](const double* x) { return *x; });
  auto node = nodes_.begin();
  double last = extent_.start;
  for (double* const place : places) {
    const double x = clamp(*place, extent_.start, extent_.end), rounding = extent_.rounding(x);
    while (node->x < x - rounding) ++node;
    *place = last = node->x <= x + rounding ? node->x : (x - last <= rounding ? last : x);
    places_.push_back(last);
  }
  std::ranges::stable_sort(covers_, {}, &Cover::start);
  std::ranges::stable_sort(links_, {}, &Link::x);
}

void Layout::add_ties(const Node& node, Model& model) {
  const auto add = [&](const State<double>& direction, double stiffness, double base, double load,
                       Use use = {}) {
    if (stiffness == 0 && load == 0) return;
    model.ties.push_back({std::ssize(model.stretches), direction, stiffness, base, load});
    uses.push_back(use);
  };
  add(jump::of_shear, 0, 0, node.force);
  add(jump::of_moment, 0, 0, node.moment);
  if (node.restraint == 0) return;
  const auto item = static_cast<Index>(abs(node.restraint)) - 1;
  const auto [stiffness, rotational, settlement, rotation] = restraints_[item];
  if (node.restraint < 0)
    return add(jump::of_rotation, rotational > 0 ? 1 / rotational : infinity, 0, 0);
  add(jump::of_shear, stiffness, settlement, 0, {Use::support_force, item});
  add(jump::of_moment, rotational, rotation, 0, {Use::support_moment, item});
}

Finding Layout::add_stretch(const Node& node, double start, double end, Model& model) {
  Stretch stretch{start, end, node.EI, nullptr, node.k_shear + node.axial, node.GA, node.k_shear};
  const double rate = (node.q_end - node.q_start) / ((&node)[1].x - node.x);
  stretch.q = {node.q_start + rate * (start - node.x), node.q_start + rate * (end - node.x)};
  std::vector<const Law*> laws;
  if (node.k > 0) {
    laws.push_back(model.make<ClippedSpring>(
        ClippedSpring::Terms{.k = node.k, .pull = node.k_bed > 0 ? 0 : infinity}));
  }
  bool moves = false;
  for (const Cover* const cover : active_) {
    if (node.k_shear > 0 && !cover->is_linear)
      return {&p::yielding_shear_layer, 0, no_item, {start, node.k_shear}};
    if (cover->law != nullptr) laws.push_back(cover->law);
    moves |= cover->law == nullptr;
    stretch.ground.start += cover->movement + cover->rate * (start - cover->origin);
    stretch.ground.end += cover->movement + cover->rate * (end - cover->origin);
  }
  moves_a_bed_ |= moves && !laws.empty();
  if (!laws.empty()) stretch.law = laws.size() == 1 ? laws[0] : model.make<SumOfLaws>(laws);
  model.stretches.push_back(stretch);
  return {};
}

Finding Layout::fill(Model& model) {
  auto cover = covers_.begin();
  auto link = links_.begin();
  auto place = places_.begin();
  const auto add_links_at = [&](double x) {
    for (; link != links_.end() && link->x <= x; ++link) {
      model.ties.push_back({std::ssize(model.stretches), jump::of_shear, 0, 0, 0, link->law});
      uses.push_back(link->use);
    }
  };
  for (const Node& node : nodes_) {
    add_links_at(node.x);
    add_ties(node, model);
    const double last = &node == &nodes_.back() ? node.x : (&node)[1].x;
    double end = node.x;
    while (end < last) {
      const double start = end;
      add_links_at(start);
      for (; cover != covers_.end() && cover->start <= start; ++cover) active_.push_back(&*cover);
      std::erase_if(active_, [&](const Cover* each) { return each->end <= start; });
      while (place != places_.end() && *place <= start) ++place;
      end = place == places_.end() ? last : min(*place, last);
      const Finding fault = add_stretch(node, start, end, model);
      if (fault.condition != nullptr) return fault;
    }
  }
  const bool moves = std::ranges::count(covers_, nullptr, &Cover::law) > 0;
  return {moves && !moves_a_bed_ ? &p::idle_movement : nullptr};
}

Finding Layout::build(const Description& beam, const RowGroup<p::nonlinear>& rows, Model& model) {
  model.clear();
  uses.clear();
  covers_.clear();
  active_.clear();
  links_.clear();
  moves_a_bed_ = false;
  nodes_.resize(beam.node_count());
  restraints_.resize(beam.restraint_count());
  extent_ = {beam[p::edges][0], beam[p::edges][beam[p::edges].size - 1]};
  const Inputs inputs{rows, beam.lane};
  for (const Finding& fault :
       {mesher_.mesh(beam, nodes_, restraints_), add_beds(inputs, model),
        add_curve_beds(inputs, model), add_movements(inputs), add_links(inputs, model)}) {
    if (fault.condition != nullptr) return fault;
  }
  merge_places();
  return fill(model);
}

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
