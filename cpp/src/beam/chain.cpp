// This file runs the two sweeps of chain.hpp. A tile is the set of nodes that share a SIMD vector,
// one in each lane. A sweep is sequential, so the tiles are formed in one of three ways:
//
//   solve              A tile is consecutive nodes of one chain. The transfer matrices and the
//                      states are computed in vectors, and only the sweeps are scalar.
//   PartitionedChain   A tile has a node from each partition of one long chain.
//   ChainSolver        A tile has a node from each of several chains.
//
// A variable named `part` is the Substructure that a sweep carries, and not a partition.
#include "beam/chain.hpp"

#include <algorithm>
#include <cstddef>

#include "basics/workspace.hpp"
#include "batch/cases.hpp"
#include "beam/restraint.hpp"
#include "beam/segment_transfer.hpp"
#include "beam/stability.hpp"
#include "elements/element.hpp"
#include "elements/substructure.hpp"
#include "math/lanes.hpp"

namespace springbed::SPRINGBED_ISA::beam {
namespace {

/// The saved transfers of chains with up to this many nodes stay in the processor's cache. A longer
/// chain does not share a vector with others, and is partitioned if possible.
constexpr Index max_cached_nodes = 2000;
/// A chain with up to this tuned number of nodes counts as short. It shares a vector even if most
/// lanes then idle, and is solved too quickly to need a check for interrupts.
constexpr Index max_short_nodes = 200;
/// A ChainSolver makes room for this many more nodes than it needs, so that a slightly longer chain
/// does not discard its cache.
constexpr Index spare_nodes = 4;

/// A chain is partitioned only if a vector has at least this many lanes, since the extra sweeps
/// have to be paid for.
constexpr Index min_partitions = 3;
/// The second sweep of a partition covers at most this many nodes. More would let it converge on
/// softer beds, but would waste more work where it fails.
constexpr Index max_overlap = 512;
/// Two sweeps agree if their terms differ by this fraction at most. It is 64 ulps, which allows for
/// the rounding of both.
constexpr double agreement_tolerance = 0x1p-46;
/// The nodes of a partition are prefetched this many tiles before they are needed.
constexpr Index prefetch_distance = 2;

/// A tile has one node in each lane. `ends` are the next nodes, at which their segments end.
struct Tile {
  std::array<Node*, lanes> nodes, ends;
};

/// These are the inputs of a tile's nodes and segments.
struct TileInputs {
  Section<Real> section;
  Real x, q_start, q_end, force, moment, restraint;
};

/// These are the members of Node that come before its `state`, in their order.
using NodeFields = std::array<Real, offsetof(Node, state) / sizeof(double)>;

NodeFields read_fields(const Tile& tile) {
  NodeFields fields;
  load_by_lane([&](Index lane) { return &tile.nodes[lane]->x; }, fields);
  return fields;
}

TileInputs inputs_of(const NodeFields& fields) {
  const auto& [x, k, EI, k_shear, axial, GA, k_bed, q_start, q_end, force, moment, restraint] =
      fields;
  return {make_section(EI, k, k_shear + axial, GA), x, q_start, q_end, force, moment, restraint};
}

Real length_of(const Tile& tile, Real start) {
  return from_lanes([&](Index lane) { return tile.ends[lane]->x; }) - start;
}

/// These are the values of a tile's segments that take exponentials to compute. The transfer
/// matrices follow from them by a few products. As in elements/basis.hpp, `half` holds the
/// hyperbolic functions for the stiffness, and `whole` those for the load terms. They are scaled
/// against overflow, and `one` is the scale factor.
struct SegmentFunctions {
  Real length;
  CoshSinhc<Real> half, whole;
  Real one;
  /// These are in the order of `SegmentTransfer::end_loads`.
  std::array<Real, 4> end_loads;
};

SegmentFunctions find_functions(const TileInputs& inputs, Real length) {
  const Mask loaded = (inputs.q_start != 0.0 || inputs.q_end != 0.0) && length > 0.0;
  const Basis<Real> basis = from_basis(inputs.section, length, [&](const auto& regime) {
    return Basis<Real>{regime.half(), regime.whole(), any(loaded) ? regime.ramp() : Ramp<Real>{},
                       regime.one};
  });
  std::array<Real, 4> loads{};
  if (any(loaded)) {
    loads = nodal_loads(inputs.section, length, basis, inputs.q_start, inputs.q_end);
    for (Real& load : loads) load = where(loaded, load, 0.0);
  }
  return {length, basis.half, basis.whole, basis.one, loads};
}

/// Sets the part of a transfer that belongs to the node. Its `end_loads` must be set already.
void set_node_terms(Real force, Real moment, Real restraint, SegmentTransfer<Real>& transfer) {
  transfer.force = force;
  transfer.moment = moment;
  transfer.restraint = restraint;
  transfer.load_magnitude = abs(force) + abs(moment);
  for (const Real& load : transfer.end_loads) transfer.load_magnitude += abs(load);
}

void fill_transfer(const TileInputs& inputs, const SegmentFunctions& functions,
                   SegmentTransfer<Real>& transfer) {
  transfer.of_stiffness = {inputs.section, functions.length, functions.half, functions.one};
  transfer.of_loads = {inputs.section, functions.length, functions.whole};
  transfer.end_loads = functions.end_loads;
  transfer.tension = inputs.section.k_shear;
  set_node_terms(inputs.force, inputs.moment, inputs.restraint, transfer);
}

/// Computes both the functions and the transfer of a tile.
SPRINGBED_FLATTEN SPRINGBED_NOINLINE void make_transfer(const Tile& tile,
                                                        SegmentFunctions& functions,
                                                        SegmentTransfer<Real>& transfer) {
  const TileInputs inputs = inputs_of(read_fields(tile));
  functions = find_functions(inputs, length_of(tile, inputs.x));
  fill_transfer(inputs, functions, transfer);
}

/// Computes the transfer of a tile from the functions that were saved.
SPRINGBED_FLATTEN SPRINGBED_NOINLINE void remake_transfer(const Tile& tile,
                                                          const SegmentFunctions& functions,
                                                          SegmentTransfer<Real>& transfer) {
  fill_transfer(inputs_of(read_fields(tile)), functions, transfer);
}

/// The forward sweep saves this of each tile for the backward one. It holds the functions and not
/// the transfer, which would take more memory.
struct SavedTile {
  SegmentFunctions functions;
  /// This is all that lies to the left of a cut just to the right of the node.
  Substructure<Real> left;
};

enum class SweepDirection : std::uint8_t { forward, backward };

/// Sweeps through the first `count` lanes of a tile of consecutive nodes, one lane at a time. Each
/// lane of `at_nodes` receives the substructure at the cut just to the right of its node. The next
/// tile is prefetched while the sweep waits on its own arithmetic.
template <SweepDirection direction>
SPRINGBED_FLATTEN SPRINGBED_NOINLINE void sweep_tile(Substructure<double>& carried,
                                                     const SegmentTransfer<Real>& transfers,
                                                     Index count, const Chain& chain,
                                                     Substructure<Real>& at_nodes,
                                                     const Node* next_nodes,
                                                     const SavedTile* next_saved) {
  constexpr bool is_forward = direction == SweepDirection::forward;
  constexpr Index doubles_per_lane = sizeof(SavedTile) / sizeof(double) / lanes;
  Substructure<double> part = carried;
  for (Index i = 0; i < count; ++i) {
    const Index lane = is_forward ? i : count - 1 - i;
    prefetch(&next_nodes[lane].x, Node::width);
    prefetch(reinterpret_cast<const double*>(next_saved) + lane * doubles_per_lane,
             doubles_per_lane);
    const SegmentTransfer<double> transfer = get_lane(transfers, lane);
    const auto at_node = [&] {
      if (!is_forward) set_lane(at_nodes, lane, part);
      if (transfer.restraint != 0) [[unlikely]]
        part = restrain(part, transfer.restraint, chain, is_forward ? left_sense : right_sense);
      if (is_forward) set_lane(at_nodes, lane, part);
    };
    is_forward ? cross_forward(part, transfer, at_node) : cross_backward(part, transfer, at_node);
  }
  carried = part;
}

/// Joins the two sides, and writes the states of the first `count` nodes. It returns zero times
/// each state, which is NaN unless that is finite. A sum of such values checks many nodes at once.
SPRINGBED_FLATTEN SPRINGBED_NOINLINE Real write_states(const std::array<Node*, lanes>& nodes,
                                                       Index count, const Substructure<Real>& left,
                                                       const Substructure<Real>& right) {
  const State<Real> state = join(left, right);
  std::array<State<double>, lanes> states;
  store_by_lane(&states[0].w, std::array{state.w, state.theta, state.M, state.Q}, lanes);
  for (Index lane = 0; lane < count; ++lane) nodes[lane]->state = states[lane];
  return 0.0 * (state.w + state.theta + state.M + state.Q);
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

/// Returns whether two substructures differ only by their common factor and by rounding.
Mask agree_to_rounding(const Substructure<Real>& a, const Substructure<Real>& b) {
  const Real size_a = magnitude(a), size_b = magnitude(b);
  using S = Substructure<Real>;
  Mask agree = size_a > 0.0;
  for (const auto term : {&S::unit, &S::ww, &S::wt, &S::tt, &S::det, &S::force, &S::moment,
                          &S::deflection, &S::rotation})
    agree = agree &&
            abs(a.*term * size_b - b.*term * size_a) <= agreement_tolerance * abs(a.*term * size_b);
  return agree;
}

/// This solves a long chain that is cut into one partition for each lane. A tile is the same node
/// of every partition.
///
/// On a bed or on many supports, a substructure hardly depends on what lies far behind its cut. So
/// each partition is first swept as if it began at a free end. It is then swept again from where
/// the one before it ended, until the two sweeps agree to rounding. From there on the first sweep
/// is right. If they do not agree soon enough, the caller must sweep the chain whole.
class PartitionedChain {
 public:
  explicit PartitionedChain(const Chain& chain)
      : chain_(chain),
        partition_size_((std::ssize(chain.nodes) + lanes - 1) / lanes),
        overlap_(std::min<Index>(partition_size_ / 2, max_overlap)) {}

  /// Returns whether there are loads close to both sides of every cut between partitions. The
  /// effect of a distant load falls below rounding only in comparison with that of a nearer one.
  [[nodiscard]] bool is_likely_to_converge() const {
    const auto is_loaded = [&](Index first) {
      return std::ranges::any_of(chain_.nodes.subspan(first, overlap_ / 2), [](const Node& node) {
        return node.force != 0 || node.moment != 0 || node.q_start != 0;
      });
    };
    for (Index lane = 1; lane < lanes; ++lane) {
      if (!is_loaded(lane * partition_size_) || !is_loaded(lane * partition_size_ - overlap_ / 2))
        return false;
    }
    return true;
  }

  /// Returns true if it has filled in every state, and all are finite.
  SPRINGBED_FLATTEN bool solve() {
    // The forward sweep runs from free ends, and then again until it agrees with itself.
    Workspace<SavedTile> saved(partition_size_);
    Substructure<Real> part;
    for (Index i = 0; i < partition_size_; ++i) {
      make_transfer(tile_at(i, prefetch_distance), saved[i].functions, transfer_);
      is_compressed_ = is_compressed_ || any(transfer_.tension < 0.0);
      forward(part, saved[i].left);
    }
    part = shifted(part, 1);
    for (Index i = 0;; ++i) {
      if (i == overlap_) return false;
      const Substructure<Real> first_pass = saved[i].left;
      remake_transfer(tile_at(i, prefetch_distance), saved[i].functions, transfer_);
      forward(part, saved[i].left);
      if (all(agree_to_rounding(saved[i].left, first_pass))) break;
    }

    // The backward sweep does the same, and writes the states as it goes.
    Workspace<Substructure<Real>> first_passes(overlap_);
    Substructure<Real> right;
    const auto back_over = [&](Index i) {
      const Tile tile = tile_at(i, -prefetch_distance);
      remake_transfer(tile, saved[i].functions, transfer_);
      backward(part, right);
      return write_states(tile.nodes, lanes, saved[i].left, right);
    };
    part = {};
    Real nan_if_not_finite(0.0);
    for (Index count = 0; count < partition_size_; ++count) {
      nan_if_not_finite += back_over(partition_size_ - 1 - count);
      if (count < overlap_) first_passes[count] = right;
    }
    part = shifted(part, -1);
    for (Index count = 0; count < overlap_; ++count) {
      nan_if_not_finite += back_over(partition_size_ - 1 - count);
      if (all(agree_to_rounding(right, first_passes[count]))) return all(nan_if_not_finite == 0.0);
    }
    return false;
  }

  [[nodiscard]] bool is_compressed() const { return is_compressed_; }

 private:
  /// Returns node i of every partition, and prefetches node i + `ahead`. The last partition is
  /// padded with the chain's last node.
  [[nodiscard]] Tile tile_at(Index i, Index ahead) const {
    const auto node = [&](Index at) {
      return &chain_.nodes[std::clamp<Index>(at, 0, std::ssize(chain_.nodes) - 1)];
    };
    Tile tile;
    for (Index lane = 0; lane < lanes; ++lane) {
      tile.nodes[lane] = node(lane * partition_size_ + i);
      tile.ends[lane] = node(lane * partition_size_ + i + 1);
      prefetch(&node(lane * partition_size_ + i + ahead)->x, Node::width);
    }
    return tile;
  }

  /// Moves each substructure up by `by` lanes. The lane that is left empty takes a free end.
  static Substructure<Real> shifted(const Substructure<Real>& parts, Index by) {
    Substructure<Real> moved;
    for (Index lane = std::max<Index>(by, 0); lane < std::min(lanes, lanes + by); ++lane)
      set_lane(moved, lane, get_lane(parts, lane - by));
    return moved;
  }

  SPRINGBED_FLATTEN SPRINGBED_NOINLINE void forward(Substructure<Real>& part,
                                                    Substructure<Real>& left) const {
    cross_forward(part, transfer_, [&] {
      restrain_lanes(part, transfer_.restraint, left_sense, [&](Index) { return chain_; });
      left = part;
    });
  }

  SPRINGBED_FLATTEN SPRINGBED_NOINLINE void backward(Substructure<Real>& part,
                                                     Substructure<Real>& right) const {
    cross_backward(part, transfer_, [&] {
      right = part;
      restrain_lanes(part, transfer_.restraint, right_sense, [&](Index) { return chain_; });
    });
  }

  Chain chain_;
  /// This is the number of nodes in a partition.
  Index partition_size_;
  /// The two sweeps must agree within this many nodes.
  Index overlap_;
  SegmentTransfer<Real> transfer_;
  bool is_compressed_ = false;
};

}  // namespace

// Unless the chain is partitioned, a tile is a run of consecutive nodes.
SPRINGBED_FLATTEN const Condition* solve(const Chain& chain) {
  const Index size = std::ssize(chain.nodes);
  if (lanes >= min_partitions && size > max_cached_nodes && chain.ends == nullptr) {
    if (PartitionedChain partitioned(chain);
        partitioned.is_likely_to_converge() && partitioned.solve())
      return diagnose(chain, /*is_finite=*/true, partitioned.is_compressed());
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
  Workspace<SavedTile> saved(tiles);
  SegmentTransfer<Real> transfers;
  const auto count_at = [&](Index t) { return std::min(lanes, size - t * lanes); };
  bool is_compressed = false;

  const ChainEnds ends = chain.ends == nullptr ? ChainEnds{} : *chain.ends;
  Substructure<double> part = ends.left;
  saved[tiles - 1].left = {};
  for (Index t = 0; t < tiles; ++t) {
    make_transfer(tile_at(t), saved[t].functions, transfers);
    is_compressed = is_compressed || any(transfers.tension < 0.0);
    // The last tile may have fewer nodes than lanes, so it is not prefetched.
    const Index next = t + 2 < tiles ? t + 1 : t;
    sweep_tile<SweepDirection::forward>(part, transfers, count_at(t), chain, saved[t].left,
                                        &chain.nodes[next * lanes], &saved[next]);
  }

  part = ends.right;
  Substructure<Real> right;
  bool is_finite = true;
  for (Index t = tiles; t-- > 0;) {
    const Tile tile = tile_at(t);
    // The last tile's transfer is still there from the forward sweep.
    if (t + 1 < tiles) remake_transfer(tile, saved[t].functions, transfers);
    const Index next = std::max<Index>(t - 1, 0);
    sweep_tile<SweepDirection::backward>(part, transfers, count_at(t), chain, right,
                                         &chain.nodes[next * lanes], &saved[next]);
    const Mask is_state_finite = write_states(tile.nodes, count_at(t), saved[t].left, right) == 0.0;
    is_finite = is_finite && std::countr_one(bits_of(is_state_finite)) >= count_at(t);
  }
  return diagnose(chain, is_finite, is_compressed);
}

struct ChainSolver::Cache {
  struct Entry {
    /// The transfer was made for this length, k, EI, k_shear, axial, GA, q_start and q_end.
    std::array<Real, 8> key;
    SegmentTransfer<Real> transfer;
    /// This is all that lies to the left of a cut just to the right of the node.
    Substructure<Real> left;
  };

  explicit Cache(Index nodes) : capacity(nodes), entries(nodes) {}

  /// Brings the transfer of node i up to date, and reuses its segment's part if that is unchanged.
  SPRINGBED_FLATTEN SPRINGBED_NOINLINE void update(Index i, const Tile& tile) {
    const NodeFields fields = read_fields(tile);
    const auto& [x, k, EI, k_shear, axial, GA, k_bed, q_start, q_end, force, moment, restraint] =
        fields;
    const std::array<Real, 8> key{length_of(tile, x), k, EI, k_shear, axial, GA, q_start, q_end};
    Entry& entry = entries[i];
    if (i < filled) {
      Mask is_same = key[0] == entry.key[0];
      for (std::size_t n = 1; n < key.size(); ++n) is_same = is_same && key[n] == entry.key[n];
      if (all(is_same)) return set_node_terms(force, moment, restraint, entry.transfer);
    }
    filled = std::max(filled, i + 1);
    entry.key = key;
    const TileInputs inputs = inputs_of(fields);
    fill_transfer(inputs, find_functions(inputs, key[0]), entry.transfer);
  }

  /// There is an entry for each of `capacity` nodes, and the first `filled` have been set.
  Index capacity, filled = 0;
  Workspace<Entry> entries;
};

ChainSolver::ChainSolver() = default;
ChainSolver::~ChainSolver() = default;

Faults ChainSolver::solve(std::span<const Chain> chains) {
  const Index count = std::ssize(chains);
  Index size = 0;
  for (const Chain& chain : chains) size = std::max(size, std::ssize(chain.nodes));
  // Short chains gain from sharing a vector unless they are very few and very short. Longer ones
  // gain only if they fill more than half of it.
  const bool is_short = size <= max_short_nodes;
  if (is_short ? size * (count - 1) > lanes
               : size <= max_cached_nodes && 2 * count > lanes && count > 1)
    return solve_together(chains, size);
  Faults faults{};
  for (Index i = 0; i < count; ++i) {
    faults[i] = beam::solve(chains[i]);
    if (!is_short) checkpoint();
  }
  return faults;
}

// Here a tile is the same node of every chain. A shorter chain repeats its last node, which has no
// load and no restraint, and the spare lanes repeat the last chain.
SPRINGBED_FLATTEN Faults ChainSolver::solve_together(std::span<const Chain> chains, Index size) {
  if (cache_ == nullptr || cache_->capacity < size)
    cache_ = std::make_unique<Cache>(size + spare_nodes);
  auto& entries = cache_->entries;
  const Index count = std::ssize(chains);
  const auto nodes_at = [&](Index i) {
    std::array<Node*, lanes> nodes{};
    for (Index lane = 0; lane < lanes; ++lane) {
      const std::span<Node> of_chain = chains[std::min(lane, count - 1)].nodes;
      nodes[lane] = &of_chain[std::min(i, std::ssize(of_chain) - 1)];
    }
    return nodes;
  };
  const auto chain_of = [&](Index lane) -> auto& { return chains[std::min(lane, count - 1)]; };
  Substructure<Real> part, right_end;
  for (Index lane = 0; lane < lanes; ++lane) {
    if (const ChainEnds* const ends = chain_of(lane).ends) {
      set_lane(part, lane, ends->left);
      set_lane(right_end, lane, ends->right);
    }
  }
  Real least_tension(0.0);

  Tile tile{{}, nodes_at(0)};
  for (Index i = 0; i + 1 < size; ++i) {
    tile = {tile.ends, nodes_at(i + 1)};
    cache_->update(i, tile);
    least_tension = min(least_tension, entries[i].transfer.tension);
    cross_forward(part, entries[i].transfer, [&] {
      restrain_lanes(part, entries[i].transfer.restraint, left_sense, chain_of);
      entries[i].left = part;
    });
  }

  Real nan_if_not_finite = write_states(tile.ends, count, part, right_end);
  part = right_end;
  for (Index i = size - 1; i-- > 0;) {
    cross_backward(part, entries[i].transfer, [&] {
      nan_if_not_finite += write_states(nodes_at(i), count, entries[i].left, part);
      restrain_lanes(part, entries[i].transfer.restraint, right_sense, chain_of);
    });
  }
  Faults faults{};
  if (all(nan_if_not_finite == 0.0 && least_tension == 0.0)) return faults;
  for (Index lane = 0; lane < count; ++lane)
    faults[lane] = diagnose(chains[lane], lane_of(nan_if_not_finite, lane) == 0,
                            lane_of(least_tension, lane) < 0);
  return faults;
}

}  // namespace springbed::SPRINGBED_ISA::beam
