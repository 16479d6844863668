#include "batch/table.hpp"
#include "plates/inverse.hpp"

namespace springbed::SPRINGBED_ISA {
namespace plates {
namespace {

/// As a block's inputs give them.
class GivenLaws {
 public:
  struct Plates {
    Vectors<const double> log_constant, exponent, flexibility;

    Plate operator[](Index v) const { return {log_constant[v], exponent[v] + 1.0, flexibility[v]}; }
  };

  template <class K>
  explicit GivenLaws(const Block<K>& block)
      : size_(block[0].rows(p::log_constant).size()),
        log_constant_(block.reader(p::log_constant)),
        exponent_(block.reader(p::exponent)),
        flexibility_(block.reader(p::flexibility)) {}

  [[nodiscard]] Index size() const { return size_; }
  Plates operator[](Index i) { return {log_constant_[i], exponent_[i], flexibility_[i]}; }

 private:
  Index size_;
  RowReader<> log_constant_, exponent_, flexibility_;
};

/// A chain without load is solved as one with a load of 1, and its results are then replaced.
struct Start {
  PerVector<Mask> loaded;
  PerVector<Real> far, log_far;
};

struct Totals {
  Real displacement, load, secant, tangent;
};

/// The vectors with a chain that needs logarithms or has no load. It follows the recursion in
/// values plate by plate, and replaces what that gives for those chains.
class SpecialChains {
 public:
  SpecialChains(GivenLaws& laws, const Start& start, Index count) : start_(start), vectors_(count) {
    const LogsTest test(laws, count);
    const auto first = laws[0];
    vectors_.remove_if([&](Index v) {
      by_logs_[v] = test.needs_logs(v, first[v], start.log_far[v]);
      return all(start.loaded[v] && !by_logs_[v]);
    });
    for (const Index v : vectors_) chains_[v].start(far_plate(start.far[v], start.log_far[v]));
  }

  [[nodiscard]] bool exist() const { return !vectors_.empty(); }

  SPRINGBED_NOINLINE void pass(GivenLaws::Plates plates, Vectors<double> movement,
                               Vectors<double> force) {
    for (const Index v : vectors_) {
      if (any(by_logs_[v])) {
        movement.set(v, where(by_logs_[v], chains_[v].displacement.value, movement[v]));
        force.set(v, where(by_logs_[v], chains_[v].pass(plates[v]), force[v]));
      }
      movement.set(v, where(start_.loaded[v], movement[v], 0.0));
      force.set(v, where(start_.loaded[v], force[v], 0.0));
    }
  }

  SPRINGBED_NOINLINE void mend(GivenLaws& laws, PerVector<Totals>& totals) const {
    for (const Index v : vectors_) {
      const Amount &x = chains_[v].displacement, &P = chains_[v].load;
      const Real secant = exp(P.log - x.log), initial = initial_stiffness(laws, v);
      const Totals by_logs{x.value, P.value, secant, secant * P.rate / x.rate};
      totals[v] = where(start_.loaded[v], where(by_logs_[v], by_logs, totals[v]),
                        Totals{0.0, 0.0, initial, initial});
    }
  }

 private:
  const Start& start_;
  VectorList vectors_;
  PerVector<Mask> by_logs_;
  PerVector<ChainInLogs> chains_;
};

/// The chain's state, from whichever one of three values is given.
struct Respond : Declaration {
  static constexpr auto name = "plates._respond";
  static constexpr auto inputs =
      p::law +
      std::array{p::far_movement.or_none(), p::head_displacement.or_none(), p::head_load.or_none()};
  static constexpr std::array outputs{p::head_displacement,
                                      p::head_load,
                                      p::secant,
                                      p::tangent,
                                      p::movement.transposable(),
                                      p::force.transposable(),
                                      p::rotation.transposable()};

  SPRINGBED_FLATTEN static void run(Block<Respond>& block) {
    GivenLaws laws(block);
    Start start;
    if (block.has(p::far_movement)) {
      for (auto [v, cases] : block) {
        start.loaded[v] = cases[p::far_movement] > 0.0;
        start.far[v] = where(start.loaded[v], cases[p::far_movement], 1.0);
        start.log_far[v] = log(start.far[v]);
      }
    } else if (!find_start(block, laws, start)) {
      return;
    }
    const bool wants_rates = block.wants(p::tangent);
    wants_rates ? describe<1>(block, laws, start) : describe<0>(block, laws, start);
  }

  /// Writes the head's displacement and load, and says whether any other result is wanted.
  SPRINGBED_FLATTEN SPRINGBED_NOINLINE static bool find_start(Block<Respond>& block,
                                                              GivenLaws& laws, Start& start) {
    const bool by_load = block.has(p::head_load);
    const Vectors given = by_load ? block.values(p::head_load) : block.values(p::head_displacement);
    PerVector<Real> targets;
    PerVector<Inverse> found;
    for (Index v = 0; v < block.size(); ++v) {
      start.loaded[v] = given[v] > 0.0;
      targets[v] = where(start.loaded[v], given[v], 1.0);
    }
    invert(laws, by_load ? Given::load : Given::displacement,
           std::span(targets).first(block.size()), std::span(found).first(block.size()));
    for (auto [v, cases] : block) {
      cases.require(abs(found[v].log_far) < infinity, overflow);
      const Real answer = where(start.loaded[v], exp(found[v].log_answer), 0.0);
      cases.set(p::head_displacement, by_load ? answer : given[v]);
      cases.set(p::head_load, by_load ? given[v] : answer);
    }
    if (!block.wants(p::secant) && !block.wants(p::tangent) && !wants_plates(block)) return false;
    for (Index v = 0; v < block.size(); ++v) {
      start.log_far[v] = found[v].log_far;
      start.far[v] = exp(found[v].log_far);
    }
    return true;
  }

  static bool wants_plates(const Block<Respond>& block) {
    return block.wants(p::movement) || block.wants(p::force) || block.wants(p::rotation);
  }

  template <int Order>
  SPRINGBED_FLATTEN SPRINGBED_NOINLINE static void describe(Block<Respond>& block, GivenLaws& laws,
                                                            const Start& start) {
    const VectorList vectors(block.size());
    SpecialChains special(laws, start, block.size());
    ChainsInValues<Order> chains;
    for (const Index v : vectors) chains.start(v, start.far[v], start.log_far[v]);
    RowReader<1> turns(block[0].rows(p::turn), block.size());
    RowWriter movements = block.writer(p::movement), forces = block.writer(p::force);
    RowWriter rotations = block.writer(p::rotation);
    for (Index i = 0; i < laws.size(); ++i) {
      const Vectors movement = movements[i], force = forces[i];
      chains.pass(vectors, i, laws[i], [&](Index v, Real moved, Real taken) {
        movement.set(v, moved);
        force.set(v, taken);
      });
      if (special.exist()) special.pass(laws[i], movement, force);
      if (!block.wants(p::rotation)) continue;
      const Vectors turn = turns[i];
      const Vectors rotation = rotations[i];
      for (auto [v, cases] : block) {
        rotation.set(v, movement[v] * turn[v]);
        cases.require_finite(std::array{rotation[v]});
      }
    }
    for (RowWriter* writer : {&movements, &forces, &rotations}) writer->finish();

    PerVector<Totals> totals;
    const bool wants_secant = block.wants(p::secant);
    for (const Index v : vectors) {
      const auto &x = chains.displacement(v), &P = chains.load(v);
      totals[v] = {x.value, P.value, wants_secant ? P.value / x.value : 0.0,
                   Order > 0 ? P.first / x.first : 0.0};
    }
    if (special.exist()) special.mend(laws, totals);
    for (auto [v, cases] : block) {
      const auto& [displacement, load, secant, tangent] = totals[v];
      if (block.has(p::far_movement)) {
        cases.set(p::head_displacement, displacement);
        cases.set(p::head_load, load);
      }
      // No plate moves more than the head, or takes more than its load.
      if (wants_plates(block)) cases.require_finite(std::array{displacement, load});
      cases.set(p::secant, secant);
      cases.set(p::tangent, tangent);
    }
  }
};

constexpr Recipe from(const Quantity& given, std::string_view name, std::string_view only = {}) {
  const auto unless_given = [&](const Quantity& other) {
    return other.name == given.name ? "" : other.name;
  };
  return {name,
          {{{"plates.Chain", "_"}, {Respond::name}}},
          {unless_given(p::far_movement), unless_given(p::head_displacement),
           unless_given(p::head_load)},
          {given},
          only};
}

constexpr std::array plate_recipes{
    from(p::far_movement, "plates.forward"), from(p::head_displacement, "plates.at_displacement"),
    from(p::head_load, "plates.at_load"),
    from(p::head_displacement, "plates.load", p::head_load.name),
    from(p::head_load, "plates.displacement", p::head_displacement.name)};

}  // namespace
}  // namespace plates

extern constinit const Topic plate_topic{kernel_table<plates::Respond>, plates::plate_recipes};

}  // namespace springbed::SPRINGBED_ISA
