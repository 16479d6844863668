// This file assembles and solves the contact problem of beam_contact.hpp.
//
// The force of spline i and strip q is unknown number q × splines + i. After all those forces come
// the beam's other unknowns, in the order of bending.hpp.
//
// The flexibility is known between the Chebyshev terms of contact.hpp, so each spline and strip is
// expanded in those. In Chebyshev's angle φ that is a cosine series. For a unit force about the
// middle φᵢ of a cell of length h, the term of order n has the coefficient
//
//   ε cos nφᵢ (sin(nh/2)/(nh/2))^power,
//
// where ε is 1 for n = 0 and 2 otherwise. The power is 3 for a quadratic B-spline and 0 for a
// strip. Each series is cut off before its order reaches the number of cells.
#include "ground/beam_contact.hpp"

#include "math/trigonometry.hpp"

namespace springbed::SPRINGBED_ISA::ground {
namespace {

/// The first solution has 16 splines and 2 strips. A coarser start would be cheaper, but two coarse
/// solutions are more likely to agree by chance.
constexpr Refinement beam_refinement{
    .level_along = level_with(8), .level_across = level_with(2), .tolerance = contact_tolerance};
/// Each count of terms along stands for one even and one odd term, and so for two splines.
constexpr Index splines_per_term = 2;

/// At each end the reaction is averaged over the lesser of the beam's width and length, divided by
/// this. docs/ground.md promises this value.
constexpr double end_zones_per_width = 20;

/// An open contact's spring is this many times as compliant as the ground under the first force. A
/// softer one would carry less load, but would make the equations worse conditioned.
constexpr double open_compliance_ratio = 1e10;
/// If those springs carry more than this fraction of all forces, the beam hangs on them and has no
/// true solution. It is well below `contact_tolerance`, so a smaller force can be neglected.
constexpr double max_open_force_ratio = 1e-5;

/// Pivoting gives up after this many rounds on one set of splines and strips.
constexpr int max_pivoting_rounds = 300;
/// Switching all wrong contacts at once is fast, but can cycle. After this many rounds with no new
/// low in their number, only the last one is switched, which is slow but safe.
constexpr int max_stalled_rounds = 10;
/// The work of a round is the cube of the number of forces. This limit on its sum over all of a
/// beam's rounds is some seconds' worth.
constexpr double max_pivoting_work = 3e10;

/// A resultant very near an end can be carried only by fine splines. So refinement goes on
/// after a loss of contact until there are this many. The number is tuned, and trades a false
/// refusal against a slow one.
constexpr Index min_splines_to_lose_contact = 50;
/// Moments are compared relative to their peak, but to no less than this multiple of the mean
/// reaction times the square of the shorter side. Otherwise a beam that hardly bends would be
/// refined for the sake of a negligible moment.
constexpr double min_moment_ratio = 0.01;
/// The reaction converges more slowly than the deflection and the moment, so its differences count
/// with this weight. That holds it to a tolerance twenty times as wide.
constexpr double reaction_weight = 0.05;
/// The reaction counts only up to this many splines, while more of them are still cheap.
constexpr Index max_splines_for_reaction = 120;
/// Two solutions are compared at these fractions of each panel. They lie just inside its ends,
/// since the moment and the reaction can jump there.
constexpr std::array comparison_points{1e-3, 0.5, 1 - 1e-3};

/// These are the powers in the formula above.
constexpr int strip_power = 0, spline_power = 3;

/// Returns the coefficients of the shapes on the first half of the `cells`, for the even or the odd
/// terms. The matrix has the shape [cell][term], and includes the signs (-1)ᵏ of contact.hpp.
Matrix chebyshev_coefficients(Index cells, Family family, int power) {
  const Index half = cells / 2, lowest_order = family == Family::odd ? 1 : 0;
  Matrix coefficients(half, half);
  const double half_cell = 0.5 * pi / static_cast<double>(cells);
  for (Index k = 0; k < half; ++k) {
    const double angle = static_cast<double>(lowest_order + 2 * k) * half_cell;
    const auto [sin, cos] = sin_cos(angle);
    const double factor = angle == 0 ? 1 : (k % 2 == 0 ? 2 : -2) * std::pow(sin / angle, power);
    // `angle` is nh/2, so cos nφᵢ = cos((2i + 1) angle). That follows from its three-term
    // recurrence in i.
    double previous = factor * cos, value = previous;
    for (Index i = 0; i < half; ++i) {
      coefficients[i][k] = value;
      previous = std::exchange(value, (2 - 4 * sin * sin) * value - previous);
    }
  }
  return coefficients;
}

/// Returns the flexibility integrated across the width, with the shape [pair of strips][node ξ].
Matrix integrate_over_strips(const RectangleFlexibility& rectangle, Index strips) {
  const Matrix by_terms = rectangle.integrate_across(Family::even, strips);
  const Matrix across = chebyshev_coefficients(2 * strips, Family::even, strip_power);
  // Its shape is [pair of strips][pair of terms].
  Matrix to_strips(by_terms.rows(), by_terms.rows());
  for (Index q = 0; q < strips; ++q) {
    for (Index r = 0; r <= q; ++r) {
      for (Index k = 0; k < strips; ++k) {
        for (Index l = 0; l < strips; ++l)
          to_strips[pair_index(q, r)][pair_index(k, l)] += across[q][k] * across[r][l];
      }
    }
  }
  return to_strips * by_terms;
}

/// Returns a matrix of the shape [`size`][`size` + 1], with F in its leading square and zeros
/// elsewhere.
Matrix ground_flexibility(const RectangleFlexibility& rectangle, Index splines, Index strips,
                          Index size) {
  const Matrix by_strips = integrate_over_strips(rectangle, strips);
  // The even and the odd terms along do no work on each other. Each family is found for the left
  // half of the splines, and gives the right half by its symmetry.
  const Index half = splines / 2;
  Matrix flexibility(size, size + 1), between_terms(half, half);
  for (const Family family : {Family::even, Family::odd}) {
    // Its shape is [pair of strips][pair of terms along].
    const Matrix packed = by_strips * *product_weights(family, half);
    const Matrix along = chebyshev_coefficients(splines, family, spline_power);
    const Matrix along_transposed = along.transposed_copy(half);
    const double parity = family == Family::odd ? -1 : 1;
    for (Index q = 0; q < strips; ++q) {
      for (Index r = 0; r <= q; ++r) {
        for (Index i = 0; i < half; ++i) {
          for (Index j = 0; j < half; ++j)
            between_terms[i][j] = packed[pair_index(q, r)][pair_index(i, j)];
        }
        const Matrix between_splines = along * (between_terms * along_transposed);
        for (Index i = 0; i < half; ++i) {
          double* const row = flexibility[q * splines + i] + r * splines;
          double* const mirrored_row = flexibility[(q + 1) * splines - 1 - i] + r * splines;
          for (Index j = 0; j < half; ++j) {
            mirrored_row[splines - 1 - j] = row[j] += between_splines[i][j];
            mirrored_row[j] = row[splines - 1 - j] += parity * between_splines[i][j];
          }
        }
        checkpoint();
      }
    }
  }
  // The blocks above the diagonal follow by symmetry.
  for (Index i = 0; i < splines * strips; ++i) {
    for (Index j = (i / splines + 1) * splines; j < splines * strips; ++j)
      flexibility[i][j] = flexibility[j][i];
  }
  return flexibility;
}

/// Returns the greatest difference in one field of two solutions, relative to the field's peak in
/// the finer one, or to `min_peak` if that is greater.
template <class Field>
double relative_difference(std::span<const beam::Panel> coarse, std::span<const beam::Panel> fine,
                           Field beam::Panel::* field, double min_peak) {
  double greatest = 0, peak = min_peak;
  const beam::Panel* other = coarse.data();
  for (const beam::Panel& panel : fine.first(fine.size() - 1)) {
    for (const double t : comparison_points) {
      const double x = panel.x + t * panel.length(), value = polynomial(panel.*field, t);
      while (other[1].x < x) ++other;
      peak = max(peak, abs(value));
      greatest =
          max(greatest, abs(value - polynomial(other->*field, (x - other->x) / other->length())));
    }
  }
  return greatest > 0 ? greatest / peak : 0;
}

/// This solves one beam at any resolution, and starts each solution from the lift-off of the last.
class ContactSolver {
 public:
  ContactSolver(const GroundBeam& beam, const LayeredSystem& system, double width)
      : beam_(beam),
        extent_(beam::extent_of(beam.chain.nodes)),
        width_(width),
        rectangle_(system, length(), width) {}

  [[nodiscard]] double quadrature_error() const { return rectangle_.error; }

  ContactSolution solve(Index splines, Index strips) {
    const Bending bending(beam_, splines, min(width_, length()) / end_zones_per_width);
    const Matrix beam_rows = bending.equations();
    const Index forces = splines * strips, others = bending.unknowns() - splines;
    const Index size = forces + others;
    // The row of a force is its gap, and the later rows are the beam's own equations. The last
    // column is the right-hand side. The beam feels only the sum of each spline's strips.
    Matrix equations = ground_flexibility(rectangle_, splines, strips, size);
    const double open_compliance = open_compliance_ratio * equations[0][0];
    for (Index i = 0; i < size; ++i) {
      const double* const beam_row = beam_rows[i < forces ? i % splines : i - forces + splines];
      for (Index q = 0; q < strips; ++q) {
        for (Index j = 0; j < splines; ++j) equations[i][q * splines + j] -= beam_row[j];
      }
      for (Index j = 0; j < others; ++j) equations[i][forces + j] = -beam_row[splines + j];
      equations[i][size] = beam_row[splines + others];
    }

    Numbers unknowns;
    if (const Condition* fault =
            pivot(bending, equations, splines, strips, open_compliance, unknowns))
      return {.beam = {}, .fault = fault};
    Numbers beam_unknowns(splines);
    for (Index i = 0; i < forces; ++i) beam_unknowns[i % splines] += unknowns[i];
    beam_unknowns.insert(beam_unknowns.end(), unknowns.begin() + forces, unknowns.begin() + size);
    return {.beam = bending.solution(beam_unknowns)};
  }

  /// Returns the relative difference of two solutions, of which `fine` is the latest.
  [[nodiscard]] double difference(const ContactSolution& coarse,
                                  const ContactSolution& fine) const {
    // Two solutions agree if they have the same fault, and differ wholly if only one has it.
    constexpr double agree = 0, differ = 1;
    if (fine.fault == &p::loses_contact && last_splines() < min_splines_to_lose_contact)
      return differ;
    if (coarse.fault != nullptr || fine.fault != nullptr)
      return coarse.fault == fine.fault ? agree : differ;
    const auto in = [&](auto field, double min_peak = 0) {
      return relative_difference(coarse.beam.panels, fine.beam.panels, field, min_peak);
    };
    const double min_moment =
        min_moment_ratio * abs(fine.beam.force) / length() * square(min(width_, length()));
    const bool counts_reaction = last_splines() <= max_splines_for_reaction && is_reaction_smooth();
    return std::max({in(&beam::Panel::w), in(&beam::Panel::M, min_moment),
                     counts_reaction ? reaction_weight * in(&beam::Panel::reaction) : 0});
  }

 private:
  [[nodiscard]] double length() const { return extent_.end - extent_.start; }

  /// Returns the number of splines on which pivoting last converged, or zero if it never has.
  [[nodiscard]] Index last_splines() const { return std::ssize(was_lifted_); }

  /// The reaction would never converge at the edge of a gap, at a hinge, or under a force on a span
  /// that deforms in shear. So this returns false if any spline has lifted, if there is a joint, or
  /// if any span has a finite GA, whether or not a force acts on it.
  [[nodiscard]] bool is_reaction_smooth() const {
    return std::ranges::none_of(was_lifted_, std::identity()) &&
           std::ranges::all_of(beam_.chain.nodes, [](const beam::Node& node) {
             return !node.is_joint() && node.GA == infinity;
           });
  }

  /// A spline may lift off if the beam is tensionless at the middle of its cell.
  [[nodiscard]] bool can_lift(Index spline, Index splines) const {
    const double angle = pi * (static_cast<double>(spline) + 0.5) / static_cast<double>(splines);
    const double x = extent_.start + length() * square(std::sin(0.5 * angle));
    const auto nodes = beam_.chain.nodes;
    const auto next = std::ranges::upper_bound(nodes, x, {}, &beam::Node::x);
    return beam_.is_tensionless[next - nodes.begin() - 1];
  }

  /// Finds the open contacts by block pivoting and sets the `unknowns`, or returns a fault.
  const Condition* pivot(const Bending& bending, const Matrix& equations, Index splines,
                         Index strips, double open_compliance, Numbers& unknowns) {
    const Index forces = splines * strips;
    // These are the numbers of the forces that may not pull.
    std::vector<Index> unilateral;
    for (Index i = 0; i < forces; ++i) {
      if (can_any_lift_ && can_lift(i % splines, splines)) unilateral.push_back(i);
    }
    // A contact starts open if the middle of its cell lies in a cell that was lifted last time.
    std::vector<bool> is_open(forces);
    for (const Index i : unilateral) {
      is_open[i] = last_splines() > 0 &&
                   was_lifted_[(2 * (i % splines) + 1) * last_splines() / (2 * splines)];
    }
    std::size_t fewest_wrong = unilateral.size() + 1;
    for (int round = 0, stalled_rounds = 0; round < max_pivoting_rounds; ++round) {
      work_ += square(static_cast<double>(forces)) * static_cast<double>(forces);
      if (round > 0 && work_ > max_pivoting_work) break;
      Matrix with_springs = equations;
      for (const Index i : unilateral) with_springs[i][i] += is_open[i] ? open_compliance : 0;
      unknowns = solution_of(std::move(with_springs));
      // An open contact is wrong if its spring pushes, and a closed one is wrong if it pulls.
      std::vector<Index> wrong;
      for (const Index i : unilateral) {
        if (is_open[i] ? unknowns[i] > 0 : unknowns[i] < 0) wrong.push_back(i);
      }
      if (wrong.empty()) return remove_springs(bending, is_open, splines, unknowns);
      stalled_rounds = wrong.size() < fewest_wrong ? 0 : stalled_rounds + 1;
      fewest_wrong = std::min(fewest_wrong, wrong.size());
      const std::size_t switched = stalled_rounds > max_stalled_rounds ? 1 : wrong.size();
      for (const Index i : std::span(wrong).last(switched)) is_open[i] = !is_open[i];
    }
    return &no_convergence;
  }

  /// Sets the forces of the open contacts to zero, and records which splines have lifted. Returns a
  /// fault if those forces were holding the beam.
  const Condition* remove_springs(const Bending& bending, const std::vector<bool>& is_open,
                                  Index splines, Numbers& unknowns) {
    double on_springs = 0, total = 0;
    was_lifted_.assign(splines, true);
    for (std::size_t i = 0; i < is_open.size(); ++i) {
      if (!is_open[i]) was_lifted_[i % splines] = false;
      total += abs(unknowns[i]);
      if (is_open[i]) on_springs += abs(std::exchange(unknowns[i], 0));
    }
    // The supports count too, since they may carry the whole load.
    total += bending.support_load(
        std::span(unknowns).subspan(is_open.size() + Bending::initial_parameters));
    return on_springs > max_open_force_ratio * total ? &p::loses_contact : nullptr;
  }

  const GroundBeam& beam_;
  beam::Extent extent_;
  double width_;
  RectangleFlexibility rectangle_;
  bool can_any_lift_ = std::ranges::any_of(beam_.is_tensionless, std::identity());
  double work_ = 0;
  /// Item i says whether all strips of spline i were open when pivoting last converged.
  std::vector<bool> was_lifted_;
};

}  // namespace

Refined<ContactSolution> solve_contact(const GroundBeam& beam, const LayeredSystem& system,
                                       double width) {
  ContactSolver solver(beam, system, width);
  Refined<ContactSolution> refined = refine(
      beam_refinement,
      [&](Index along, Index across) { return solver.solve(splines_per_term * along, across); },
      [&](const ContactSolution& coarse, const ContactSolution& fine) {
        return solver.difference(coarse, fine);
      });
  refined.error += solver.quadrature_error();
  return refined;
}

}  // namespace springbed::SPRINGBED_ISA::ground
