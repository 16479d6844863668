// This file carries out the rounds of pivoting.hpp.
#include "ground/pivoting.hpp"

namespace springbed::SPRINGBED_ISA::ground {
namespace {

/// An open contact's spring is this many times as compliant as the ground under the first force. A
/// softer one would carry less load, but would make the equations worse conditioned.
constexpr double open_compliance_ratio = 1e10;

/// Pivoting gives up after this many rounds.
constexpr int max_pivoting_rounds = 300;
/// Switching all wrong contacts at once is fast, but can cycle. After this many rounds with no new
/// low in their number, only the last one is switched, which is slow but safe.
constexpr int max_stalled_rounds = 10;

/// The equations for one guess of the open contacts. The beam feels only the sum of each spline's
/// strips.
class Round {
 public:
  Round(const StripFlexibility& ground, const Matrix& beam_rows, Index splines,
        std::span<const Contact> contacts)
      : ground_(ground),
        beam_rows_(beam_rows),
        splines_(splines),
        others_(beam_rows.rows() - splines),
        contacts_(contacts),
        open_compliance_(open_compliance_ratio *
                         ground.between(std::array<Index, 1>{0}, 1, 1)[0][0]) {
    for (Index i = 0; i < std::ssize(contacts); ++i) {
      if (contacts[i] == Contact::open) continue;
      closed_.push_back(i);
      in_beam_.push_back(i % splines);
    }
    for (Index i = 0; i < others_; ++i) in_beam_.push_back(splines + i);
  }

  [[nodiscard]] Index size() const { return std::ssize(in_beam_); }

  [[nodiscard]] Numbers solve() const {
    const Numbers kept = solution_of(equations());
    const Index forces = std::ssize(contacts_), constant = beam_rows_.rows();
    Numbers unknowns(forces), of_beam(beam_rows_.columns());
    for (Index i = 0; i < size(); ++i) of_beam[in_beam_[i]] += kept[i];
    for (Index i = 0; i < std::ssize(closed_); ++i) unknowns[closed_[i]] = kept[i];
    of_beam[constant] = 1;
    const Numbers of_ground = ground_.deflections(unknowns);
    for (Index spline = 0; spline < splines_; ++spline) {
      const double w = inner_product(beam_rows_[spline], of_beam.data(), beam_rows_.columns());
      for (Index i = spline; i < forces; i += splines_) {
        if (contacts_[i] == Contact::open) unknowns[i] = (w - of_ground[i]) / open_compliance_;
      }
    }
    unknowns.insert(unknowns.end(), &of_beam[splines_], &of_beam[constant]);
    return unknowns;
  }

 private:
  /// The row of a force is its gap, and the later rows are the beam's own equations. The last
  /// column is the right-hand side.
  [[nodiscard]] Matrix equations() const {
    Matrix rows = ground_.between(closed_, size(), size() + 1);
    const auto subtract = [&](double* row, const double* beam_row) {
      for (Index j = 0; j < size(); ++j) row[j] -= beam_row[in_beam_[j]];
      row[size()] = beam_row[beam_rows_.rows()];
    };
    for (Index i = 0; i < std::ssize(closed_); ++i) subtract(rows[i], beam_rows_[in_beam_[i]]);
    Numbers open_strips(splines_), with_springs;
    for (Index i = 0; i < std::ssize(contacts_); ++i)
      open_strips[i % splines_] += contacts_[i] == Contact::open ? 1 : 0;
    for (Index i = 0; i < others_; ++i) {
      // A spring holds the beam where it is loose, and the ground's own deflection is small beside
      // that movement.
      const double* const own = beam_rows_[splines_ + i];
      with_springs.assign(own, own + beam_rows_.columns());
      for (Index spline = 0; spline < splines_; ++spline) {
        if (open_strips[spline] > 0)
          add_scaled(with_springs.data(), open_strips[spline] * own[spline] / open_compliance_,
                     beam_rows_[spline], beam_rows_.columns());
      }
      subtract(rows[std::ssize(closed_) + i], with_springs.data());
    }
    return rows;
  }

  const StripFlexibility& ground_;
  const Matrix& beam_rows_;
  Index splines_, others_;
  std::span<const Contact> contacts_;
  double open_compliance_;
  /// These are the numbers of the forces that are not open.
  std::vector<Index> closed_;
  /// For each unknown that is kept, this is its row and its column among the beam's.
  std::vector<Index> in_beam_;
};

}  // namespace

std::optional<Numbers> pivot(const StripFlexibility& ground, const Matrix& beam_rows, Index splines,
                             std::span<Contact> contacts, double& work_left) {
  std::size_t fewest_wrong = contacts.size() + 1;
  for (int count = 0, stalled_rounds = 0; count < max_pivoting_rounds; ++count) {
    const Round round(ground, beam_rows, splines, contacts);
    work_left -= square(static_cast<double>(round.size())) * static_cast<double>(round.size());
    if (count > 0 && work_left < 0) break;
    Numbers unknowns = round.solve();
    // An open contact is wrong if its spring pushes, and a closed one is wrong if it pulls.
    std::vector<std::size_t> wrong;
    for (std::size_t i = 0; i < contacts.size(); ++i) {
      if (contacts[i] == Contact::open ? unknowns[i] > 0
                                       : contacts[i] == Contact::closed && unknowns[i] < 0)
        wrong.push_back(i);
    }
    if (wrong.empty()) return unknowns;
    stalled_rounds = wrong.size() < fewest_wrong ? 0 : stalled_rounds + 1;
    fewest_wrong = std::min(fewest_wrong, wrong.size());
    const std::size_t switched = stalled_rounds > max_stalled_rounds ? 1 : wrong.size();
    for (const std::size_t i : std::span(wrong).last(switched))
      contacts[i] = contacts[i] == Contact::open ? Contact::closed : Contact::open;
    checkpoint();
  }
  return {};
}

}  // namespace springbed::SPRINGBED_ISA::ground
