// This file solves the contact problem of beam_contact.hpp on ever more splines and strips, and
// compares the solutions.
#include "ground/beam_contact.hpp"

#include <map>

#include "ground/pivoting.hpp"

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

/// If the springs of the open contacts carry more than this fraction of all forces, the beam hangs
/// on them and has no true solution. It is well below `contact_tolerance`, so a smaller force can
/// be neglected.
constexpr double max_open_force_ratio = 1e-5;

/// This limit on the work of all of a beam's rounds of pivoting is some seconds' worth.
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
    // The first check across needs one strip more, and it costs little to integrate for that too.
    if (across_.rows() < pair_count(strips))
      across_ = rectangle_.integrate_across(Family::even, strips + 1);
    const auto& [bending, beam_rows] = bent(splines);
    std::vector<Contact> contacts = guess_contacts(splines, strips);
    Numbers unknowns;
    if (!has_open(contacts)) {
      unknowns = solve_bonded(beam_rows, splines, strips);
      for (std::size_t i = 0; i < contacts.size(); ++i) {
        if (contacts[i] == Contact::closed && unknowns[i] < 0) contacts[i] = Contact::open;
      }
    }
    if (has_open(contacts)) {
      auto found = pivot(StripFlexibility(across_, splines, strips), beam_rows, splines, contacts,
                         work_left_);
      if (!found) return {.beam = {}, .fault = &no_convergence};
      unknowns = std::move(*found);
    }
    last_splines_ = splines;
    last_contacts_ = contacts;
    if (hangs_on_springs(bending, contacts, unknowns))
      return {.beam = {}, .fault = &p::loses_contact};

    Numbers beam_unknowns(splines);
    for (Index i = 0; i < std::ssize(contacts); ++i)
      beam_unknowns[i % splines] += contacts[i] == Contact::open ? 0 : unknowns[i];
    beam_unknowns.insert(beam_unknowns.end(), unknowns.begin() + std::ssize(contacts),
                         unknowns.end());
    return {.beam = bending.solution(beam_unknowns)};
  }

  /// Returns the relative difference of two solutions, of which `fine` is the latest.
  [[nodiscard]] double difference(const ContactSolution& coarse,
                                  const ContactSolution& fine) const {
    // Two solutions agree if they have the same fault, and differ wholly if only one has it.
    constexpr double agree = 0, differ = 1;
    if (fine.fault == &p::loses_contact && last_splines_ < min_splines_to_lose_contact)
      return differ;
    if (coarse.fault != nullptr || fine.fault != nullptr)
      return coarse.fault == fine.fault ? agree : differ;
    const auto in = [&](auto field, double min_peak = 0) {
      return relative_difference(coarse.beam.panels, fine.beam.panels, field, min_peak);
    };
    const double min_moment =
        min_moment_ratio * abs(fine.beam.force) / length() * square(min(width_, length()));
    const bool counts_reaction = last_splines_ <= max_splines_for_reaction && is_reaction_smooth();
    return std::max({in(&beam::Panel::w), in(&beam::Panel::M, min_moment),
                     counts_reaction ? reaction_weight * in(&beam::Panel::reaction) : 0});
  }

 private:
  [[nodiscard]] double length() const { return extent_.end - extent_.start; }

  static bool has_open(std::span<const Contact> contacts) {
    return std::ranges::count(contacts, Contact::open) > 0;
  }

  /// Returns whether all the strips of some spline were open in the last solution.
  [[nodiscard]] bool has_lifted() const {
    std::vector<bool> touches(last_splines_);
    for (std::size_t i = 0; i < last_contacts_.size(); ++i) {
      if (last_contacts_[i] != Contact::open) touches[i % last_splines_] = true;
    }
    return !std::ranges::all_of(touches, std::identity());
  }

  /// The reaction would never converge at the edge of a gap, at a hinge, or under a force on a span
  /// that deforms in shear. So this returns false if any spline has lifted, if there is a joint, or
  /// if any span has a finite GA, whether or not a force acts on it.
  [[nodiscard]] bool is_reaction_smooth() const {
    return !has_lifted() && std::ranges::all_of(beam_.chain.nodes, [](const beam::Node& node) {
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

  /// A contact starts open if the middle of its cell lies in a cell that was open last time.
  [[nodiscard]] std::vector<Contact> guess_contacts(Index splines, Index strips) const {
    std::vector<Contact> contacts(splines * strips, Contact::bonded);
    const auto in_last = [](Index i, Index count, Index last_count) {
      return (2 * i + 1) * last_count / (2 * count);
    };
    for (Index i = 0; i < splines && can_any_lift_; ++i) {
      if (!can_lift(i, splines)) continue;
      for (Index q = 0; q < strips; ++q) {
        const bool was_open =
            last_splines_ > 0 &&
            last_contacts_[in_last(q, strips, std::ssize(last_contacts_) / last_splines_) *
                               last_splines_ +
                           in_last(i, splines, last_splines_)] == Contact::open;
        contacts[q * splines + i] = was_open ? Contact::open : Contact::closed;
      }
    }
    return contacts;
  }

  struct Bent {
    Bending bending;
    Matrix rows;
  };
  /// Returns the beam's equations, which are kept since a check across uses them again.
  const Bent& bent(Index splines) {
    if (const auto found = bent_.find(splines); found != bent_.end()) return found->second;
    Bending bending(beam_, splines, min(width_, length()) / end_zones_per_width);
    Matrix rows = bending.equations();
    return bent_.emplace(splines, Bent{std::move(bending), std::move(rows)}).first->second;
  }

  /// Returns the unknowns of pivoting.hpp if no contact is open.
  [[nodiscard]] Numbers solve_bonded(const Matrix& beam_rows, Index splines, Index strips) const {
    const BondedFlexibility ground(across_, splines, strips);
    const Index size = beam_rows.rows();
    Matrix equations(size, size + 1);
    add_scaled(equations[0], -1, beam_rows[0], std::ssize(beam_rows.values()));
    for (Index i = 0; i < size; ++i) equations[i][size] = beam_rows[i][size];
    ground.add_to(equations);
    const Numbers of_beam = solution_of(std::move(equations));
    Numbers unknowns = ground.share_among_strips(of_beam);
    unknowns.insert(unknowns.end(), &of_beam[splines], &of_beam[size]);
    return unknowns;
  }

  /// Returns whether the springs of the open contacts hold the beam.
  static bool hangs_on_springs(const Bending& bending, std::span<const Contact> contacts,
                               std::span<const double> unknowns) {
    double on_springs = 0, total = 0;
    for (std::size_t i = 0; i < contacts.size(); ++i) {
      total += abs(unknowns[i]);
      if (contacts[i] == Contact::open) on_springs += abs(unknowns[i]);
    }
    // The supports count too, since they may carry the whole load.
    total += bending.support_load(unknowns.subspan(contacts.size() + Bending::initial_parameters));
    return on_springs > max_open_force_ratio * total;
  }

  const GroundBeam& beam_;
  beam::Extent extent_;
  double width_;
  RectangleFlexibility rectangle_;
  /// This is its integral across, for the most strips so far.
  Matrix across_;
  std::map<Index, Bent> bent_;
  bool can_any_lift_ = std::ranges::any_of(beam_.is_tensionless, std::identity());
  double work_left_ = max_pivoting_work;
  /// These belong to the last solution that converged. There are none before the first.
  Index last_splines_ = 0;
  std::vector<Contact> last_contacts_;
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
