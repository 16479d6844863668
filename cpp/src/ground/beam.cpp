// A beam in smooth contact with the ground, by Galerkin's method.
//
// The pressure is made of the splines of bending.hpp along the beam, times strips across it. Each
// strip is the sum of Chebyshev's terms that vanishes at the middles of the others. So every
// unknown is the force near one place, and lift-off is a bound on each.
#include "batch/batch.hpp"
#include "batch/table.hpp"
#include "beam/collapse.hpp"
#include "beam/mesh.hpp"
#include "ground/bending.hpp"
#include "ground/contact.hpp"
#include "math/trigonometry.hpp"

namespace springbed::SPRINGBED_ISA {
namespace ground {
namespace {

namespace b = declared::beam;

/// Row i has the terms of the pressure at the middle of cell i, with the signs of their spectra.
/// The terms' orders are `first`, `first` + 2 and so on, of `cells` round a half circle.
Matrix terms_of_cells(Index rows, Index cells, Index first, int smoothings) {
  const Index count = cells / 2;
  Matrix terms(rows, count);
  const double half_cell = 0.5 * pi / static_cast<double>(cells);
  for (Index k = 0; k < count; ++k) {
    const double angle = static_cast<double>(first + 2 * k) * half_cell;
    const auto [sin, cos] = sin_cos(angle);
    const double size = angle == 0 ? 1 : (k % 2 == 0 ? 2 : -2) * std::pow(sin / angle, smoothings);
    double before = size * cos, value = before;
    for (Index i = 0; i < rows; ++i) {
      terms[i][k] = value;
      before = std::exchange(value, (2 - 4 * sin * sin) * value - before);
    }
  }
  return terms;
}

/// Between the forces, of which that of spline i and strip q is the (q × splines + i)th.
Matrix ground_flexibility(const RectangleSpectrum& spectrum, Index splines, Index strips,
                          Index room) {
  const Matrix by_term = spectrum.across(Family::even, strips);
  const Matrix across = terms_of_cells(strips, 2 * strips, 0, 0);
  Matrix mixing(by_term.rows(), by_term.rows());
  for (Index q = 0; q < strips; ++q) {
    for (Index r = 0; r <= q; ++r) {
      for (Index k = 0; k < strips * strips; ++k) {
        mixing[pair_of(q, r)][pair_of(k / strips, k % strips)] +=
            across[q][k / strips] * across[r][k % strips];
      }
    }
  }
  const Matrix by_strip = mixing * by_term;

  // The even and the odd terms along do no work on each other, and give each half of the beam.
  const Index half = splines / 2;
  Matrix whole(room, room + 1), square(half, half);
  for (const Family family : {Family::even, Family::odd}) {
    const Matrix pairs = by_strip * *product_weights(family, half);
    const Matrix along = terms_of_cells(half, splines, family == Family::odd ? 1 : 0, 3);
    const Matrix turned = along.transposed_copy(half);
    const double mirror = family == Family::odd ? -1 : 1;
    for (Index block = 0; block < strips * strips; ++block) {
      const Index q = block / strips, r = block % strips;
      if (r > q) continue;
      for (Index i = 0; i < half; ++i) {
        for (Index j = 0; j < half; ++j) square[i][j] = pairs[pair_of(q, r)][pair_of(i, j)];
      }
      const Matrix part = along * (square * turned);
      for (Index i = 0; i < half; ++i) {
        double* const near = whole[q * splines + i] + r * splines;
        double* const far = whole[(q + 1) * splines - 1 - i] + r * splines;
        for (Index j = 0; j < half; ++j) {
          far[splines - 1 - j] = near[j] += part[i][j];
          far[j] = near[splines - 1 - j] += mirror * part[i][j];
        }
      }
      checkpoint();
    }
  }
  for (Index i = 0; i < splines * strips; ++i) {
    for (Index j = (i / splines + 1) * splines; j < splines * strips; ++j)
      whole[i][j] = whole[j][i];
  }
  return whole;
}

/// The greatest difference of one field of two beams, over its peak.
template <class Field>
double difference(std::span<const beam::Panel> coarse, std::span<const beam::Panel> fine,
                  Field beam::Panel::* field, double peak) {
  double greatest = 0;
  const beam::Panel* other = coarse.data();
  for (const beam::Panel& panel : fine.first(fine.size() - 1)) {
    for (const double t : {1e-3, 0.5, 1 - 1e-3}) {
      const double x = panel.x + t * panel.length(), value = polynomial(panel.*field, t);
      while (other[1].x < x) ++other;
      peak = max(peak, abs(value));
      greatest =
          max(greatest, abs(value - polynomial(other->*field, (x - other->x) / other->length())));
    }
  }
  return greatest > 0 ? greatest / peak : 0;
}

struct Attempt {
  BentBeam beam;
  const Condition* fault = nullptr;
};

class BeamOnGround {
 public:
  BeamOnGround(const beam::Chain& chain, const Sounding& sounding, double width)
      : chain_(chain),
        extent_(beam::extent_of(chain.nodes)),
        width_(width),
        spectrum_(sounding, extent_.end - extent_.start, width) {}

  Attempt solve(double& error) {
    Attempt found = refine(
        4, 1, 730, contact_tolerance,
        [&](Index along, Index across) { return attempt(2 * along, across); },
        [&](const Attempt& coarse, const Attempt& fine) { return distance(coarse, fine); }, error);
    error += spectrum_.error;
    return found;
  }

 private:
  Attempt attempt(Index splines, Index strips) {
    const Bending bending(chain_, splines, min(width_, extent_.end - extent_.start) / 20);
    const Matrix forms = bending.equations();
    const Index forces = splines * strips, others = bending.unknowns() - splines;
    const Index size = forces + others;
    // A force's row says that there is no gap between the ground and the beam.
    Matrix system = ground_flexibility(spectrum_, splines, strips, size);
    const double softness = 1e10 * system[0][0];
    for (Index i = 0; i < size; ++i) {
      const double* const form = forms[i < forces ? i % splines : i - forces + splines];
      for (Index q = 0; q < strips; ++q) {
        for (Index j = 0; j < splines; ++j) system[i][q * splines + j] -= form[j];
      }
      for (Index j = 0; j < others; ++j) system[i][forces + j] = -form[splines + j];
      system[i][size] = form[splines + others];
    }

    Numbers unknowns;
    if (const Condition* fault = settle(system, splines, strips, softness, unknowns))
      return {{}, fault};
    Numbers values(splines);
    for (Index i = 0; i < forces; ++i) values[i % splines] += unknowns[i];
    values.insert(values.end(), unknowns.begin() + forces, unknowns.begin() + size);
    return {bending.bent(values)};
  }

  [[nodiscard]] bool can_lift(Index spline, Index splines) const {
    const double angle = pi * (static_cast<double>(spline) + 0.5) / static_cast<double>(splines);
    const double x = extent_.start + (extent_.end - extent_.start) * square(std::sin(0.5 * angle));
    return std::ranges::upper_bound(chain_.nodes, x, {}, &beam::Node::x)[-1].k_bed > 0;
  }

  /// Finds where the beam lifts off, by Júdice and Pires's block pivoting. There it hangs on very
  /// soft springs, whose pull says whether it would rather touch, and which keep it from flying
  /// off.
  const Condition* settle(const Matrix& system, Index splines, Index strips, double softness,
                          Numbers& unknowns) {
    const Index forces = splines * strips;
    std::vector<Index> free_to_lift;
    std::vector<bool> is_open(forces);
    for (Index i = 0; i < forces; ++i) {
      if (chain_lifts_ && can_lift(i % splines, splines)) free_to_lift.push_back(i);
    }
    for (const Index i : free_to_lift) {
      is_open[i] = !was_open_.empty() &&
                   was_open_[(2 * (i % splines) + 1) * was_open_.size() / (2 * splines)];
    }
    std::size_t fewest = free_to_lift.size() + 1;
    for (int round = 0, stalls = 0; round < 300; ++round) {
      work_ += square(static_cast<double>(forces)) * static_cast<double>(forces);
      if (round > 0 && work_ > most_work) break;
      Matrix hung = system;
      for (const Index i : free_to_lift) hung[i][i] += is_open[i] ? softness : 0;
      unknowns = solution_of(std::move(hung));
      std::vector<Index> wrong;
      for (const Index i : free_to_lift) {
        if (is_open[i] ? unknowns[i] > 0 : unknowns[i] < 0) wrong.push_back(i);
      }
      if (wrong.empty()) return release(is_open, splines, unknowns);
      stalls = wrong.size() < fewest ? 0 : stalls + 1;
      fewest = std::min(fewest, wrong.size());
      for (const Index i : std::span(wrong).last(stalls > 10 ? 1 : wrong.size()))
        is_open[i] = !is_open[i];
    }
    return &no_convergence;
  }

  /// Takes the soft springs away, unless they carry the beam.
  const Condition* release(const std::vector<bool>& is_open, Index splines, Numbers& unknowns) {
    double hung = 0, all = 0;
    was_open_.assign(splines, true);
    for (std::size_t i = 0; i < is_open.size(); ++i) {
      if (!is_open[i]) was_open_[i % splines] = false;
      all += abs(unknowns[i]);
      if (is_open[i]) hung += abs(std::exchange(unknowns[i], 0));
    }
    for (std::size_t i = is_open.size() + 2; i < unknowns.size(); ++i) all += abs(unknowns[i]);
    return hung > 1e-5 * all ? &p::loses_contact : nullptr;
  }

  /// The greatest difference of deflection or of moment, over its peak. A smooth reaction counts
  /// too, for less and while splines are cheap; at a kink or a gap's edge it would never settle.
  [[nodiscard]] double distance(const Attempt& coarse, const Attempt& fine) const {
    // A resultant very near an end rests only on fine splines.
    if (fine.fault == &p::loses_contact && was_open_.size() < 50) return 1;
    if (coarse.fault != nullptr || fine.fault != nullptr) return coarse.fault == fine.fault ? 0 : 1;
    const auto of = [&](auto field, double least_peak) {
      return difference(coarse.beam.panels, fine.beam.panels, field, least_peak);
    };
    const double length = extent_.end - extent_.start;
    const double slight_moment = 0.01 * abs(fine.beam.force) / length * square(min(width_, length));
    const bool is_smooth =
        was_open_.size() <= 120 && std::ranges::none_of(was_open_, std::identity()) &&
        std::ranges::all_of(chain_.nodes,
                            [](auto& at) { return at.restraint >= 0 && at.GA == infinity; });
    return std::max({of(&beam::Panel::w, 0), of(&beam::Panel::M, slight_moment),
                     is_smooth ? 0.05 * of(&beam::Panel::reaction, 0) : 0});
  }

  /// Of all rounds of pivoting, in cubes of their sizes. It is some seconds' worth.
  static constexpr double most_work = 3e10;

  double work_ = 0;
  const beam::Chain& chain_;
  beam::Extent extent_;
  double width_;
  RectangleSpectrum spectrum_;
  bool chain_lifts_ = std::ranges::any_of(chain_.nodes, [](auto& node) { return node.k_bed > 0; });
  std::vector<bool> was_open_;  // all across, in the last attempt
};

struct SolveBeam : Declaration {
  static constexpr auto name = "ground.solve_beam";
  static constexpr auto inputs =
      b::description + p::layers + std::array{b::span_subgrade, b::width, p::load_depth};
  static constexpr std::array outputs{
      b::panels,           b::bearings,          b::support_forces, b::support_moments,
      b::foundation_force, b::foundation_moment, p::error,          b::widths};
  static constexpr double cost = 200'000;
  /// A result that may err by more than this share of its peak is no answer.
  static constexpr double worthless_error = 0.1;

  static Index usual_length(const Batch& /*batch*/) { return 8; }

  /// Also puts a unit `k` in place of the beam's own bed, and marks the nodes of tensionless spans
  /// by their `k_bed`. All are tensionless, unless that is stated.
  static Finding check_spans(const beam::Description& beam, const Row& subgrade,
                             std::span<beam::Node> nodes) {
    Finding found;
    const Row edges = beam[b::edges];
    for (Index span = 0; span + 1 < edges.size; ++span) {
      if (beam[b::axial][span] != 0) return {&p::axial_force, 0, span};
      if (beam[b::k][span] + beam[b::k_shear][span] + (subgrade.data ? subgrade[span] : 0) > 0)
        found = {&p::own_bed};
    }
    Index span = 0;
    for (beam::Node& node : nodes) {
      while (span + 2 < edges.size && node.x >= edges[span + 1]) ++span;
      node.k = 1;
      node.k_shear = 0;
      node.k_bed = !beam.states_tensionless() || beam.is_tensionless(span) ? 1 : 0;
    }
    return found;
  }

  static void write(Cases<SolveBeam>& cases, const beam::Description& beam, const BentBeam& bent) {
    const Index lane = beam.lane;
    beam::put_pieces(cases, b::panels, lane, std::span(bent.panels));
    beam::put_pieces(cases, b::bearings, lane, std::span(bent.zones));
    for (Index i = 0; i < beam.support_count(); ++i) {
      cases.results(b::support_forces, lane)[i] = bent.restraints[2 * i];
      cases.results(b::support_moments, lane)[i] = bent.restraints[2 * i + 1];
    }
    cases.results(b::foundation_force, lane)[0] = bent.force;
    cases.results(b::foundation_moment, lane)[0] = bent.moment;
  }

  static void run(Cases<SolveBeam>& cases) {
    beam::Mesher mesher;
    Sounding sounding;
    for (Index lane = 0; lane < cases.size(); ++lane) {
      const beam::Description beam{cases.group<b::description>(), lane};
      std::vector<beam::Node> nodes(beam.node_count());
      std::vector<beam::Restraint> restraints(beam.restraint_count());
      LayerRows::of(cases).read(lane, sounding.layers);
      const double depth = lane_of(cases[p::load_depth], lane),
                   width = lane_of(cases[b::width], lane);
      const Row subgrade = cases.has(b::span_subgrade) ? cases.row(b::span_subgrade, lane) : Row{};
      if (!cases.passes(lane, mesher.mesh(beam, nodes, restraints)) ||
          !cases.passes(lane, check_spans(beam, subgrade, nodes)) ||
          !cases.passes(lane, sounding.place(depth, depth, p::Side::below)))
        return;
      double error = 0;
      const beam::Chain chain{nodes, restraints};
      const auto [bent, fault] = BeamOnGround(chain, sounding, width).solve(error);
      // Statics tells a beam that tips from one whose ends only fly too high to be followed.
      if (fault != nullptr) {
        const Condition* collapse = find_collapse(chain);
        return cases.report(collapse != nullptr ? *collapse : p::loses_contact, lane);
      }
      const beam::Panel& last = bent.panels[bent.panels.size() - 2];
      if (!std::isfinite(error + bent.moment + polynomial(last.w, 1.0)))
        return cases.report(overflow, lane);
      if (error > worthless_error) return cases.report(p::loses_contact, lane);
      if (error > contact_tolerance) cases.report(p::rough_contact, lane, no_item, {error});
      write(cases, beam, bent);
      cases.results(p::error, lane)[0] = error;
      beam::write_widths(cases, beam, {&width});
    }
  }
};

struct EquivalentK : Declaration {
  static constexpr auto name = "ground.equivalent_k";
  static constexpr std::array inputs{b::panels, b::x};
  static constexpr std::array outputs{p::equivalent_k};

  static void run(Cases<EquivalentK>& cases) {
    if (!beam::has_pieces<beam::Panel>(cases, b::panels)) return;
    cases.set(p::equivalent_k, from_lanes([&](Index lane) {
                const auto panels = beam::read_pieces<beam::Panel>(cases.row(b::panels, lane));
                const beam::Extent extent = beam::extent_of(panels);
                const double x = lane_of(cases[b::x], lane);
                if (!extent.holds(x))
                  cases.report(b::x_off_beam, lane, no_item, {extent.start, extent.end});
                const auto is_before = [&](const beam::Panel& panel) {
                  return panel.x <= x && panel.x < extent.end;
                };
                const beam::Panel& panel =
                    std::ranges::partition_point(panels.subspan(1), is_before)[-1];
                const double reaction = panel.value(b::Field::reaction, x);
                return reaction == 0 ? 0 : reaction / panel.value(b::Field::deflection, x);
              }));
  }
};

}  // namespace
}  // namespace ground

extern constinit const Topic beam_on_ground_topic{
    kernel_table<ground::SolveBeam, ground::EquivalentK>};

}  // namespace springbed::SPRINGBED_ISA
