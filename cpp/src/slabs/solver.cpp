// This file carries out the steps that solver.hpp lists, and estimates their errors.
#include "slabs/solver.hpp"

#include "slabs/equivalent_loads.hpp"
#include "slabs/extremes.hpp"
#include "slabs/resolution.hpp"
#include "slabs/stability.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

/// Given this number of lines, `sample_deflections` uses only the panel's edges and the lines
/// through its heaviest patch. Those samples give the scale of the deflection.
constexpr Index edges_only = 2;

/// Returns deflections on a small grid in each panel, in one row that is padded to whole vectors.
/// Each axis has the given number of evenly spaced lines, and one more through the centre of the
/// panel's heaviest patch.
Numbers sample_deflections(std::span<const PanelField> fields, const PanelLoads& loads,
                           Index lines) {
  Numbers deflections;
  for (std::size_t n = 0; n < fields.size(); ++n) {
    Pair heaviest{};
    double most = 0;
    const auto consider = [&](double force, const Pair& place) {
      if (abs(force) > most) std::tie(most, heaviest) = std::pair{abs(force), place};
    };
    for (const auto& [low, high, pressure] : loads.patches[n].rectangles) {
      consider(pressure * (high[0] - low[0]) * (high[1] - low[1]),
               {0.5 * (low[0] + high[0]), 0.5 * (low[1] + high[1])});
    }
    for (const Disc& disc : loads.patches[n].discs) consider(disc.force, disc.centre);
    std::array<Numbers, 2> places;
    for (const Index axis : {0, 1}) {
      for (Index i = 0; i < lines; ++i)
        places[axis].push_back(fields[n].state().size[axis] *
                               (static_cast<double>(i) / static_cast<double>(lines - 1)));
      places[axis].push_back(heaviest[axis]);
    }
    for (const PointValues& values : fields[n].on_grid(places[0], places[1], Wanted::deflection))
      deflections.push_back(values.w);
  }
  deflections.resize(padded(std::ssize(deflections)));
  return deflections;
}

double peak_of(const Numbers& values) {
  return largest_magnitude(values.data(), std::ssize(values));
}

double share_of(double part, double whole) { return part == 0 ? 0 : part / whole; }

bool is_unloaded(const PanelLoads& loads) {
  return loads.weight == 0 && loads.curvature == 0 &&
         std::ranges::all_of(loads.patches, [](const Patches& own) {
           return std::ranges::all_of(own.rectangles,
                                      [](const Rectangle& one) { return one.pressure == 0; }) &&
                  std::ranges::all_of(own.discs, [](const Disc& one) { return one.force == 0; });
         });
}

/// The contact is lost if a sampled deflection is upward, and unclear if the deflection may be
/// upward between the samples.
enum class Contact : std::uint8_t { full, lost, unclear };

/// Judges the contact from lines that are at most a radius of relative stiffness apart, over which
/// the deflection is smooth. Between them a parabola dips by an eighth of its second difference.
/// Four times that covers the sharpest dip, which is that of a point load.
Contact screen_contact(const PanelField& field) {
  constexpr double fewest_cells = 2;  // A second difference needs three lines.
  constexpr double dip_per_difference = 4.0 / 8;
  std::array<Numbers, 2> lines;
  for (const Index axis : {0, 1}) {
    const double length = field.state().size[axis], cells = max(std::ceil(length), fewest_cells);
    for (Index i = 0; i <= static_cast<Index>(cells); ++i)
      lines[axis].push_back(length * (static_cast<double>(i) / cells));
  }
  const std::vector<PointValues> grid = field.on_grid(lines[0], lines[1], Wanted::deflection);
  const Index rows = std::ssize(lines[0]), columns = std::ssize(lines[1]);
  const auto second_difference = [&](Index middle, Index step) {
    return max(grid[middle - step].w - 2 * grid[middle].w + grid[middle + step].w, 0);
  };
  Contact found = Contact::full;
  for (Index i = 0; i < rows; ++i) {
    for (Index j = 0; j < columns; ++j) {
      const double w = grid[i * columns + j].w;
      if (w < 0) return Contact::lost;
      const double dip =
          dip_per_difference *
          (second_difference(std::clamp<Index>(i, 1, rows - 2) * columns + j, columns) +
           second_difference(i * columns + std::clamp<Index>(j, 1, columns - 2), 1));
      if (w < dip) found = Contact::unclear;
    }
  }
  return found;
}

/// Says whether the bonded subgrade is in tension anywhere. The costly search for the least
/// deflection is made only if the screening is unclear.
bool has_subgrade_tension(const Solved& bonded) {
  bool is_unclear = false;
  for (const PanelField& field : bonded.fields) {
    const Contact contact = screen_contact(field);
    if (contact == Contact::lost) return true;
    is_unclear |= contact == Contact::unclear;
  }
  return is_unclear && find_extremes(bonded, p::Field::deflection, p::Face::both).least.value < 0;
}

/// Says whether the moments are finite everywhere. They are infinite under a point load or a dowel
/// of no width.
bool has_moments(const Model& model, const Patches& patches) {
  return std::ranges::count(patches.discs, 0.0, &Disc::radius) == 0 &&
         std::ranges::count(model.dowels, 0.0, &Dowel::width) == 0;
}

/// Solves for lift-off on ever finer grids, until two agree. The solution must start as the bonded
/// one.
Finding lift_off(const Structure& structure, const PanelLoads& loads, double bonded_peak,
                 Equilibrium& equilibrium, Solution& solution) {
  // Successive grids are compared on this many lines along each axis. More would find the largest
  // change more surely, but take longer.
  constexpr Index lines = 7;
  // A deflection of this many times the bonded one means that only rounding error holds a panel
  // down.
  constexpr double runaway = 1e6;
  Numbers before;
  GridRefinement refinement(structure);
  do {
    const bool has_settled = equilibrium.solve_lifting(refinement.counts(), Precision::full);
    if (!has_settled) return {&p::unsettled};
    solution.fields = equilibrium.fields();
    Numbers now = sample_deflections(solution.fields, loads, lines);
    const double peak = peak_of(now);
    if (peak > runaway * bonded_peak) return {&p::unsettled};
    if (!before.empty()) {
      add_scaled(before.data(), -1, now.data(), std::ssize(now));
      solution.error = refinement.richardson_factor() * share_of(peak_of(before), peak);
      if (solution.error <= lifting_accuracy) break;
    }
    before = std::move(now);
  } while (refinement.refine());
  solution.contact_share = equilibrium.contact_share();
  return {};
}

}  // namespace

PanelLoads Solver::place(const Loading& loading) const {
  const Scale scale = scale_of(model_);
  return {place_patches(model_.plan, scale, loading.patches), model_.weight / scale.pressure,
          loading.curvature * square(scale.length)};
}

/// Returns the equilibrium's fields, to which `add_forces` adds the dowels' and the anchors'
/// forces.
Solution Solver::solution_of(Equilibrium& equilibrium) const {
  return {{.plan = model_.plan,
           .scale = scale_of(model_),
           .thickness = model_.thickness,
           .tensionless = model_.tensionless,
           .fields = equilibrium.fields()}};
}

void Solver::add_forces(const Equilibrium& equilibrium, Solution& solution) const {
  for (const Index i : structure_->unknown_of_dowel)
    solution.dowel_shears.push_back(solution.scale.force() * equilibrium.force(i));
  for (const Index i : structure_->unknown_of_anchor)
    solution.anchor_forces.push_back(solution.scale.force() * max(equilibrium.force(i), 0.0));
}

/// Solves one loading with the present factorisation. `slack_at` is empty if the anchors do not act
/// as springs.
Finding Solver::solve_factorised(const Loading& loading, std::span<const double> slack_at,
                                 Solution& solution) const {
  const PanelLoads loads = place(loading);
  const bool may_lift = model_.tensionless && (!is_unloaded(loads) || !slack_at.empty());
  const Anchors anchors = slack_at.empty() ? Anchors::as_loads : Anchors::as_springs;
  if (const Condition* const found =
          may_lift ? find_instability(model_.plan, *structure_, loads, anchors) : nullptr)
    return {found};

  Equilibrium equilibrium(*structure_, loads, slack_at);
  const bool is_solved = equilibrium.solve_bonded();
  solution = solution_of(equilibrium);
  const Numbers bonded = sample_deflections(solution.fields, loads, edges_only);
  if (!std::ranges::all_of(bonded, [](double w) { return all_finite(w); })) return {&overflow};
  if (!is_solved) return {&no_convergence};
  double tail = 0, peak = peak_of(bonded);
  for (const PanelField& field : solution.fields) tail = max(tail, field.tail());
  solution.has_lifted = may_lift && has_subgrade_tension(solution);
  if (solution.has_lifted) {
    if (const Finding found = lift_off(*structure_, loads, peak, equilibrium, solution);
        found.condition != nullptr)
      return found;
    peak = peak_of(sample_deflections(solution.fields, loads, edges_only));
  }
  // All grids use the same modes, so their agreement says nothing about the truncation of the
  // series.
  solution.error = max(solution.error, share_of(tail_error * tail, peak));
  add_forces(equilibrium, solution);
  return {};
}

/// Finds the deflection at which each anchor goes slack. The anchors are stressed together under
/// the slab's weight alone, before it curls. Each then loses its force once its plate has sunk by a
/// further prestress/stiffness.
Finding Solver::lock_off() {
  Loading prestress{.patches = {}, .curvature = 0};
  for (const Anchor& anchor : model_.anchors)
    prestress.patches.rectangles.push_back(plate_of(anchor, anchor.prestress));
  Solution locked;
  if (const Finding found = solve_factorised(prestress, {}, locked); found.condition != nullptr)
    return found;
  Numbers means(structure_->compliance.size());
  for (std::size_t n = 0; n < locked.fields.size(); ++n)
    structure_->panels[n].plates.find_mean_deflections(
        locked.fields[n], means.data() + structure_->panels[n].first_anchor);
  for (std::size_t i = 0; i < model_.anchors.size(); ++i)
    slack_at_.push_back(means[structure_->unknown_of_anchor[i]] +
                        model_.anchors[i].prestress / model_.anchors[i].stiffness);
  lock_off_error_ = locked.error;
  lifts_at_lock_off_ = locked.has_lifted;
  return {};
}

/// Factorises the structure and locks off its anchors, unless the last call has done so for the
/// same arguments.
Finding Solver::prepare(const Model& model, const ModeCounts& counts) {
  if (structure_ == nullptr || counts != counts_ || model != model_) {
    last_estimate_.reset();
    structure_.reset();
    model_ = model;
    counts_ = counts;
    slack_at_.clear();
    lock_off_error_ = 0;
    lifts_at_lock_off_ = false;
    structure_ = std::make_unique<const Structure>(model, counts);
  }
  return slack_at_.size() == model.anchors.size() ? Finding{} : lock_off();
}

Finding Solver::solve(const Model& model, const Loading& loading, Solution& solution) {
  // Each doubling costs another factorisation and solution, so after this many the solver warns
  // instead.
  constexpr int most_doublings = 3;
  ModeCounts counts;
  if (const Finding found = count_modes(model, loading.patches, counts); found.condition != nullptr)
    return found;
  for (int doublings = 0;; ++doublings) {
    Finding found = prepare(model, counts);
    if (found.condition == nullptr) found = solve_factorised(loading, slack_at_, solution);
    if (found.condition != nullptr) return found;
    solution.error = max(solution.error, lock_off_error_);
    solution.has_lifted |= lifts_at_lock_off_;
    if (solution.error <= bonded_accuracy || solution.has_lifted || doublings == most_doublings ||
        !double_modes(model, counts))
      break;
  }
  solution.has_moments = has_moments(model, loading.patches);
  if (!all_finite(solution.error)) return {&overflow};
  const double promised = solution.has_lifted ? lifting_accuracy : bonded_accuracy;
  return solution.error <= promised
             ? Finding{}
             : Finding{.condition = &p::inexact, .figures = {solution.error, promised}};
}

Finding Solver::solve_part(const Model& model, const Patches& all, const Loading& part,
                           Solution& solution) {
  ModeCounts counts;
  Finding found = count_modes(model, all, counts);
  if (found.condition == nullptr) found = prepare(model, counts);
  if (found.condition == nullptr) found = solve_factorised(part, slack_at_, solution);
  solution.has_moments = has_moments(model, part.patches);
  return found;
}

bool Solver::estimate(const Model& model, const Loading& loading, Index grid_level,
                      Solution& solution) {
  ModeCounts counts;
  if (count_modes(model, loading.patches, counts).condition != nullptr) return false;
  if (grid_level < 0) thin_modes(counts);
  // Modes to spare do no harm, and the last estimate is lost if they change.
  for (Index axis = 0; axis < 2 && last_estimate_; ++axis)
    std::ranges::transform(counts[axis], counts_[axis], counts[axis].begin(), std::ranges::max);
  if (prepare(model, counts).condition != nullptr) return false;
  const PanelLoads loads = place(loading);
  const Anchors anchors = slack_at_.empty() ? Anchors::as_loads : Anchors::as_springs;
  if (find_instability(model.plan, *structure_, loads, anchors) != nullptr) return false;

  // A failure leaves nothing to start from.
  std::optional<Estimate> own(std::move(last_estimate_));
  last_estimate_.reset();
  if (own && own->grid_level == grid_level) {
    if (!own->equilibrium.solve_again(loads, Precision::rough)) return false;
  } else {
    own.emplace(Equilibrium(*structure_, loads, slack_at_), grid_level);
    if (!own->equilibrium.solve_bonded()) return false;
    if (!own->equilibrium.solve_lifting(GridRefinement(*structure_).counts_at(grid_level),
                                        Precision::rough))
      return false;
  }
  // A coarse grid cannot follow a panel that rests on less than this share of its area, which may
  // be close to overturning.
  constexpr double least_contact = 0.1;
  if (own->equilibrium.least_panel_contact() < least_contact) return false;
  solution = solution_of(own->equilibrium);
  add_forces(own->equilibrium, solution);
  solution.contact_share = own->equilibrium.contact_share();
  solution.has_moments = has_moments(model, loading.patches);
  last_estimate_.emplace(std::move(*own));
  return true;
}

// Wider loads need no more modes, so the factorisation serves them too.
Finding Solver::add_widened(const Loading& loading, Solution& solution) const {
  const std::optional<Loading> wide = widened(model_, loading);
  if (!wide) return {};
  Solution other;
  const Finding found = solve_factorised(*wide, slack_at_, other);
  solution.widened = std::move(other.fields);
  solution.widened_has_moments = has_moments(model_, wide->patches);
  // The area in contact is found anew, and may be harder to resolve than that of the loads as
  // given.
  if (found.condition == nullptr && other.has_lifted && other.error > lifting_accuracy)
    return {.condition = &p::inexact, .figures = {other.error, lifting_accuracy}};
  return found;
}

}  // namespace springbed::SPRINGBED_ISA::slabs
