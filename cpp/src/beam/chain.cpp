#include "beam/chain.hpp"

#include <algorithm>
#include <cstddef>

#include "basics/workspace.hpp"
#include "batch/cases.hpp"
#include "beam/step.hpp"
#include "elements/element.hpp"
#include "elements/substructure.hpp"
#include "math/lanes.hpp"

namespace springbed::SPRINGBED_ISA::beam {
namespace {

using Part = Substructure<double>;

/// Adds a spring to S11, with its base moved. A rigid one is the limit, over the stiffness.
Part hold(const Part& a, double stiffness, double base) {
  const Part rigid{0, a.unit, 0, 0, a.tt, base * a.unit, 0, base * a.tt, a.moment + base * a.wt};
  if (stiffness == infinity) return rigid;
  Part sprung = a;
  for (const auto term :
       {&Part::ww, &Part::det, &Part::force, &Part::deflection, &Part::rotation}) {
    sprung.*term += stiffness * rigid.*term;
  }
  return sprung;
}

Part swap_freedoms(const Part& a) {
  return {a.unit, a.tt, a.wt, a.ww, a.det, a.moment, a.force, a.rotation, a.deflection};
}

/// Crosses a spring in rotation, which for a free hinge is the limit, and then a misfit.
Part cross_joint(Part a, const Restraint& joint, double sense) {
  if (const double spring = joint.rotational_stiffness; spring < infinity) {
    a = {a.tt + spring * a.unit, a.det + spring * a.ww, spring * a.wt,
         spring * a.tt,          spring * a.det,        a.deflection + spring * a.force,
         spring * a.moment,      spring * a.deflection, spring * a.rotation};
  }
  const double slip = sense * joint.settlement;
  a.force += a.ww * slip - a.wt * joint.rotation;
  a.moment += a.tt * joint.rotation - a.wt * slip;
  a.deflection += a.det * slip;
  a.rotation += a.det * joint.rotation;
  return a;
}

/// `sense` is 1 for a left part, and -1 for a mirrored right one.
SPRINGBED_NOINLINE Part restrain(Part part, double code, const Chain& chain, double sense) {
  const Restraint& by = chain.restraint(code);
  if (code < 0) return cross_joint(part, by, sense);
  part = hold(part, by.stiffness, by.settlement);
  return swap_freedoms(hold(swap_freedoms(part), by.rotational_stiffness, sense * by.rotation));
}

/// A node for each lane, with the segment that follows it.
struct Tile {
  std::array<Node*, lanes> nodes, ends;
};

/// What a tile's nodes are given.
struct Segments {
  Section<Real> section;
  Real x, q_start, q_end, force, moment, restraint;
};

using NodeFields = std::array<Real, offsetof(Node, state) / sizeof(double)>;

NodeFields read_fields(const Tile& tile) {
  NodeFields fields;
  load_by_lane([&](Index lane) { return &tile.nodes[lane]->x; }, fields);
  return fields;
}

Segments segments_of(const NodeFields& fields) {
  const auto& [x, k, EI, k_shear, axial, GA, k_bed, q_start, q_end, force, moment, restraint] =
      fields;
  return {make_section(EI, k, k_shear + axial, GA), x, q_start, q_end, force, moment, restraint};
}

Real length_of(const Tile& tile, Real start) {
  return from_lanes([&](Index lane) { return tile.ends[lane]->x; }) - start;
}

/// What is costly to find of a tile's segments.
struct Elements {
  Real length;
  CoshSinhc<Real> half, whole;
  Real one;
  std::array<Real, 4> loads;  // that stand for the line load
};

Elements find_elements(const Segments& segments, Real length) {
  const Mask loaded = (segments.q_start != 0.0 || segments.q_end != 0.0) && length > 0.0;
  const Basis<Real> basis = from_basis(segments.section, length, [&](const auto& of) {
    return Basis<Real>{of.half(), of.whole(), any(loaded) ? of.ramp() : Ramp<Real>{}, of.one};
  });
  std::array<Real, 4> loads{};
  if (any(loaded)) {
    loads = nodal_loads(segments.section, length, basis, segments.q_start, segments.q_end);
    for (Real& load : loads) load = where(loaded, load, 0.0);
  }
  return {length, basis.half, basis.whole, basis.one, loads};
}

void fill_node(Real force, Real moment, Real restraint, Step<Real>& step) {
  step.force = force;
  step.moment = moment;
  step.restraint = restraint;
  step.loaded = abs(force) + abs(moment);
  for (const Real& load : step.loads) step.loaded += abs(load);
}

void fill_step(const Segments& segments, const Elements& elements, Step<Real>& step) {
  step.stiffness = {segments.section, elements.length, elements.half, elements.one};
  step.transfer = {segments.section, elements.length, elements.whole};
  step.loads = elements.loads;
  step.tension = segments.section.k_shear;
  fill_node(segments.force, segments.moment, segments.restraint, step);
}

SPRINGBED_FLATTEN SPRINGBED_NOINLINE void prepare(const Tile& tile, Elements& elements,
                                                  Step<Real>& step) {
  const Segments segments = segments_of(read_fields(tile));
  elements = find_elements(segments, length_of(tile, segments.x));
  fill_step(segments, elements, step);
}

SPRINGBED_FLATTEN SPRINGBED_NOINLINE void prepare_again(const Tile& tile, const Elements& elements,
                                                        Step<Real>& step) {
  fill_step(segments_of(read_fields(tile)), elements, step);
}

/// What a long chain keeps of a tile between its sweeps. That is less than a Step, to save memory.
struct RunOfNodes {
  Elements elements;
  Substructure<Real> left;  // just beyond the node
};

/// Steps through the first `count` lanes, and keeps the part at each node. The next tile is fetched
/// while the sweep waits on its own arithmetic.
template <bool Forward>
SPRINGBED_FLATTEN SPRINGBED_NOINLINE void sweep(Part& carried, const Step<Real>& steps, Index count,
                                                const Chain& chain, Substructure<Real>& kept,
                                                const Node* next_nodes,
                                                const RunOfNodes* next_run) {
  constexpr Index share = sizeof(RunOfNodes) / sizeof(double) / lanes;
  Part part = carried;
  for (Index i = 0; i < count; ++i) {
    const Index lane = Forward ? i : count - 1 - i;
    prefetch(&next_nodes[lane].x, Node::width);
    prefetch(reinterpret_cast<const double*>(next_run) + lane * share, share);
    const Step<double> step = get_lane(steps, lane);
    const auto at_node = [&] {
      if (!Forward) set_lane(kept, lane, part);
      if (step.restraint != 0) [[unlikely]]
        part = restrain(part, step.restraint, chain, Forward ? 1 : -1);
      if (Forward) set_lane(kept, lane, part);
    };
    Forward ? step_forward(part, step, at_node) : step_backward(part, step, at_node);
  }
  carried = part;
}

/// Returns zero in each lane whose state is finite, and NaN in the others.
SPRINGBED_FLATTEN SPRINGBED_NOINLINE Real write_states(const std::array<Node*, lanes>& nodes,
                                                       Index count, const Substructure<Real>& left,
                                                       const Substructure<Real>& right) {
  const State<Real> state = join(left, right);
  std::array<State<double>, lanes> states;
  store_by_lane(&states[0].w, std::array{state.w, state.theta, state.M, state.Q}, lanes);
  for (Index lane = 0; lane < count; ++lane) nodes[lane]->state = states[lane];
  return 0.0 * (state.w + state.theta + state.M + state.Q);
}

/// Whether the element would stand if it were clamped at both ends.
bool stands_clamped(const Section<double>& s, double length, const Basis<double>& basis) {
  if (s.k_shear * s.per_GA <= -1) return false;
  const double X = 0.25 * length * length * squared_decay_rate(s);
  const Divisors<double> divisor = divisors(s, length, basis.half.S);
  return X >= 0 || (X > -pi * pi && divisor.even > 0 && divisor.odd > 0);
}

/// The pivot of the rotation just before a joint, where the deflection is held.
bool resists_turning(const Part& part, const Restraint& joint) {
  const double spring = joint.rotational_stiffness;
  if (spring == infinity) return true;
  return part.unit == 0 ? part.tt > 0 || part.det + spring * part.ww > 0
                        : part.tt + spring * part.unit > 0;
}

/// Whether the beam's stiffness is positive definite: by the count of Wittrick and Williams, it is
/// if no clamped segment buckles and every pivot of the sweep is positive.
bool is_stable(const Chain& chain, bool with_compression) {
  Part part;
  for (std::size_t i = 0; i + 1 < chain.nodes.size(); ++i) {
    const Node& node = chain.nodes[i];
    if (node.restraint < 0 && !resists_turning(part, chain.restraint(node.restraint))) return false;
    if (node.restraint != 0) part = restrain(part, node.restraint, chain, 1);
    const double length = chain.nodes[i + 1].x - node.x;
    if (length == 0) continue;
    const double k_shear = node.k_shear + (with_compression ? node.axial : max(node.axial, 0));
    const Section<double> section = make_section(node.EI, node.k, k_shear, node.GA);
    const Basis<double> basis = make_basis(section, length);
    if (k_shear < 0 && !stands_clamped(section, length, basis)) return false;
    const Halves<double> halves = exact_halves(section, length, basis.half);
    if (part.tt + 0.5 * part.unit * (halves.even.tt + halves.odd.tt) < 0 && part.unit > 0)
      return false;
    part.carry(StiffnessTransfer<double>(section, length, basis.half, basis.one));
    if (part.unit <= 0) return false;
    rescale(part);
  }
  return !(part.det <= 0 || (part.unit > 0 && part.tt < 0));
}

SPRINGBED_NOINLINE const Condition* verdict(const Chain& chain, bool finite, bool compressed) {
  if (finite && (!compressed || is_stable(chain, true))) return nullptr;
  if (!is_stable(chain, false)) return &p::mechanism;
  return compressed && !is_stable(chain, true) ? &p::buckling : &overflow;
}

/// Crosses the restraint, if any, of each lane's node.
template <class ChainOf>
void restrain_lanes(Substructure<Real>& part, Real codes, double sense, const ChainOf& chain_of) {
  if (!any(codes != 0.0)) return;
  Substructure<Real> restrained = part;
  for (Index lane = 0; lane < lanes; ++lane) {
    if (const double code = lane_of(codes, lane); code != 0)
      set_lane(restrained, lane, restrain(get_lane(restrained, lane), code, chain_of(lane), sense));
  }
  part = restrained;
}

/// Whether two parts differ only by their common factor and by rounding.
Mask are_alike(const Substructure<Real>& a, const Substructure<Real>& b) {
  const Real size_a = magnitude(a), size_b = magnitude(b);
  using S = Substructure<Real>;
  Mask alike = size_a > 0.0;
  for (const auto term : {&S::unit, &S::ww, &S::wt, &S::tt, &S::det, &S::force, &S::moment,
                          &S::deflection, &S::rotation})
    alike = alike && abs(a.*term * size_b - b.*term * size_a) <= 0x1p-46 * abs(a.*term * size_b);
  return alike;
}

/// A long chain, cut into a piece for each lane. A tile is the same node of every piece.
///
/// A beam on a bed or on many supports forgets what lies far behind. So each piece is swept from a
/// free end, and then again from where the piece before it ended, until the two sweeps agree to
/// rounding. The rest of the first sweep is then right. Where they do not agree soon, it gives up.
class Pieces {
 public:
  explicit Pieces(const Chain& chain)
      : chain_(chain),
        length_((std::ssize(chain.nodes) + lanes - 1) / lanes),
        reach_(std::min<Index>(length_ / 2, 512)) {}

  /// A sweep forgets a load only beside a later one.
  [[nodiscard]] bool is_promising() const {
    const auto is_loaded = [&](Index first) {
      return std::ranges::any_of(chain_.nodes.subspan(first, reach_ / 2), [](const Node& node) {
        return node.force != 0 || node.moment != 0 || node.q_start != 0;
      });
    };
    for (Index lane = 1; lane < lanes; ++lane) {
      if (!is_loaded(lane * length_) || !is_loaded(lane * length_ - reach_ / 2)) return false;
    }
    return true;
  }

  /// Whether it has filled in every state.
  SPRINGBED_FLATTEN bool solve() {
    Workspace<RunOfNodes> kept(length_);
    Substructure<Real> part;
    for (Index i = 0; i < length_; ++i) {
      prepare(tile_at(i, 2), kept[i].elements, step_);
      is_compressed_ = is_compressed_ || any(step_.tension < 0.0);
      forward(part, kept[i].left);
    }
    part = shifted(part, 1);
    for (Index i = 0;; ++i) {
      if (i == reach_) return false;
      const Substructure<Real> first_try = kept[i].left;
      prepare_again(tile_at(i, 2), kept[i].elements, step_);
      forward(part, kept[i].left);
      if (all(are_alike(kept[i].left, first_try))) break;
    }

    Workspace<Substructure<Real>> first_tries(reach_);
    Substructure<Real> right;
    const auto back_over = [&](Index i) {
      const Tile tile = tile_at(i, -2);
      prepare_again(tile, kept[i].elements, step_);
      backward(part, right);
      return write_states(tile.nodes, lanes, kept[i].left, right);
    };
    part = {};
    Real zeros(0.0);
    for (Index count = 0; count < length_; ++count) {
      zeros += back_over(length_ - 1 - count);
      if (count < reach_) first_tries[count] = right;
    }
    part = shifted(part, -1);
    for (Index count = 0; count < reach_; ++count) {
      zeros += back_over(length_ - 1 - count);
      if (all(are_alike(right, first_tries[count]))) return all(zeros == 0.0);
    }
    return false;
  }

  [[nodiscard]] bool is_compressed() const { return is_compressed_; }

 private:
  /// It starts to fetch the tile that is `ahead` of it. The last piece repeats the last node.
  [[nodiscard]] Tile tile_at(Index i, Index ahead) const {
    const auto node = [&](Index at) {
      return &chain_.nodes[std::clamp<Index>(at, 0, std::ssize(chain_.nodes) - 1)];
    };
    Tile tile;
    for (Index lane = 0; lane < lanes; ++lane) {
      tile.nodes[lane] = node(lane * length_ + i);
      tile.ends[lane] = node(lane * length_ + i + 1);
      prefetch(&node(lane * length_ + i + ahead)->x, Node::width);
    }
    return tile;
  }

  /// Each lane takes the part of the lane `by` before it, or a free end.
  static Substructure<Real> shifted(const Substructure<Real>& parts, Index by) {
    Substructure<Real> moved;
    for (Index lane = std::max<Index>(by, 0); lane < std::min(lanes, lanes + by); ++lane)
      set_lane(moved, lane, get_lane(parts, lane - by));
    return moved;
  }

  SPRINGBED_FLATTEN SPRINGBED_NOINLINE void forward(Substructure<Real>& part,
                                                    Substructure<Real>& left) const {
    step_forward(part, step_, [&] {
      restrain_lanes(part, step_.restraint, 1, [&](Index) { return chain_; });
      left = part;
    });
  }

  SPRINGBED_FLATTEN SPRINGBED_NOINLINE void backward(Substructure<Real>& part,
                                                     Substructure<Real>& right) const {
    step_backward(part, step_, [&] {
      right = part;
      restrain_lanes(part, step_.restraint, -1, [&](Index) { return chain_; });
    });
  }

  Chain chain_;
  Index length_;  // of a piece
  Index reach_;   // within which the sweeps must agree
  Step<Real> step_;
  bool is_compressed_ = false;
};

constexpr Index most_shared_nodes = 2000;  // whose steps stay in the cache

}  // namespace

// A tile is a run of nodes. All is vectorised across it but the sweeps themselves.
SPRINGBED_FLATTEN const Condition* solve(const Chain& chain) {
  const Index size = std::ssize(chain.nodes);
  if (lanes > 2 && size > most_shared_nodes) {
    if (Pieces pieces(chain); pieces.is_promising() && pieces.solve())
      return verdict(chain, true, pieces.is_compressed());
  }
  const Index tiles = (size + lanes - 1) / lanes;
  const auto tile_at = [&](Index t) {
    Tile tile;
    for (Index lane = 0; lane < lanes; ++lane) {
      tile.nodes[lane] = &chain.nodes[std::min(t * lanes + lane, size - 1)];
      tile.ends[lane] = &chain.nodes[std::min(t * lanes + lane + 1, size - 1)];
    }
    return tile;
  };
  Workspace<RunOfNodes> kept(tiles);
  Step<Real> steps;
  const auto count_at = [&](Index t) { return std::min(lanes, size - t * lanes); };
  bool compressed = false;

  Part part;
  kept[tiles - 1].left = {};
  for (Index t = 0; t < tiles; ++t) {
    prepare(tile_at(t), kept[t].elements, steps);
    compressed = compressed || any(steps.tension < 0.0);
    const Index next = t + 2 < tiles ? t + 1 : t;
    sweep<true>(part, steps, count_at(t), chain, kept[t].left, &chain.nodes[next * lanes],
                &kept[next]);
  }

  part = {};
  Substructure<Real> right;
  bool finite = true;
  for (Index t = tiles; t-- > 0;) {
    const Tile tile = tile_at(t);
    if (t + 1 < tiles) prepare_again(tile, kept[t].elements, steps);  // the last is still there
    const Index next = std::max<Index>(t - 1, 0);
    sweep<false>(part, steps, count_at(t), chain, right, &chain.nodes[next * lanes], &kept[next]);
    const Mask sound = write_states(tile.nodes, count_at(t), kept[t].left, right) == 0.0;
    finite = finite && std::countr_one(bits_of(sound)) >= count_at(t);
  }
  return verdict(chain, finite, compressed);
}

struct ChainSolver::Memory {
  struct Kept {
    std::array<Real, 8> of;  // the section, the line load and the length that the step was made of
    Step<Real> step;
    Substructure<Real> left;  // just beyond the node
  };

  explicit Memory(Index room) : size(room), kept(room) {}

  /// The step across a node and its segment.
  SPRINGBED_FLATTEN SPRINGBED_NOINLINE void update(Index i, const Tile& tile) {
    const NodeFields fields = read_fields(tile);
    const auto& [x, k, EI, k_shear, axial, GA, k_bed, q_start, q_end, force, moment, restraint] =
        fields;
    const std::array<Real, 8> of{length_of(tile, x), k, EI, k_shear, axial, GA, q_start, q_end};
    Kept& own = kept[i];
    if (i < known) {
      Mask is_same = of[0] == own.of[0];
      for (std::size_t n = 1; n < of.size(); ++n) is_same = is_same && of[n] == own.of[n];
      if (all(is_same)) return fill_node(force, moment, restraint, own.step);
    }
    known = std::max(known, i + 1);
    own.of = of;
    const Segments segments = segments_of(fields);
    fill_step(segments, find_elements(segments, of[0]), own.step);
  }

  Index size, known = 0;
  Workspace<Kept> kept;
};

ChainSolver::ChainSolver() = default;
ChainSolver::~ChainSolver() = default;

Faults ChainSolver::solve(std::span<const Chain> chains) {
  const Index count = std::ssize(chains);
  Index size = 0;
  for (const Chain& chain : chains) size = std::max(size, std::ssize(chain.nodes));
  // Lanes pay if enough of them are filled, and while what they keep stays in the cache.
  if (size <= 200 ? size * (count - 1) > lanes
                  : size <= most_shared_nodes && 2 * count > lanes && count > 1)
    return solve_together(chains, size);
  Faults faults{};
  for (Index i = 0; i < count; ++i) {
    faults[i] = beam::solve(chains[i]);
    if (size > 200) checkpoint();
  }
  return faults;
}

// A tile is the same node of every chain. A shorter chain repeats its last node, which is a plain
// one with no load.
SPRINGBED_FLATTEN Faults ChainSolver::solve_together(std::span<const Chain> chains, Index size) {
  if (memory_ == nullptr || memory_->size < size) memory_ = std::make_unique<Memory>(size + 4);
  auto& kept = memory_->kept;
  const Index count = std::ssize(chains);
  const auto nodes_at = [&](Index i) {
    std::array<Node*, lanes> nodes{};
    for (Index lane = 0; lane < lanes; ++lane) {
      const std::span<Node> own = chains[std::min(lane, count - 1)].nodes;
      nodes[lane] = &own[std::min(i, std::ssize(own) - 1)];
    }
    return nodes;
  };
  Substructure<Real> part;
  const auto chain_of = [&](Index lane) { return chains[std::min(lane, count - 1)]; };
  Real least_tension(0.0);

  Tile tile{{}, nodes_at(0)};
  for (Index i = 0; i + 1 < size; ++i) {
    tile = {tile.ends, nodes_at(i + 1)};
    memory_->update(i, tile);
    least_tension = min(least_tension, kept[i].step.tension);
    step_forward(part, kept[i].step, [&] {
      restrain_lanes(part, kept[i].step.restraint, 1, chain_of);
      kept[i].left = part;
    });
  }

  Real zeros = write_states(tile.ends, count, part, {});
  part = {};
  for (Index i = size - 1; i-- > 0;) {
    step_backward(part, kept[i].step, [&] {
      zeros += write_states(nodes_at(i), count, kept[i].left, part);
      restrain_lanes(part, kept[i].step.restraint, -1, chain_of);
    });
  }
  Faults faults{};
  if (all(zeros == 0.0 && least_tension == 0.0)) return faults;
  for (Index lane = 0; lane < count; ++lane)
    faults[lane] =
        verdict(chains[lane], lane_of(zeros, lane) == 0, lane_of(least_tension, lane) < 0);
  return faults;
}

}  // namespace springbed::SPRINGBED_ISA::beam
