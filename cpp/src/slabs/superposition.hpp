// Many cases on one linear slab that differ only in their pressures and their curvature.
//
// The slab is solved once under a unit curvature, and once under a unit pressure or force in the
// place of each load. Those solutions are called its parts. A case is their sum, each times its
// factor, and stores only the factors. A bonded slab's weight just settles it evenly, so it needs
// no part.
#pragma once

#include "slabs/solver.hpp"

namespace springbed::SPRINGBED_ISA::slabs {

/// This is the row that such a case stores in place of a Solved. After its heading come the
/// factors, in the order of the parts: the curvature, then the rectangles, and then the discs.
struct Factors {
  /// The heading holds this number, which no Solved starts with, and the weight's settlement.
  static constexpr double layout = 3;
  static constexpr Index heading = 2;

  Row row;

  static bool are_in(const Row& row) { return row.size > heading && row[0] == layout; }
  [[nodiscard]] double settlement() const { return row[1]; }
  double operator[](Index part) const { return row[heading + part]; }
};

/// Returns the parts as one row, or an empty row if the slab is not linear or cannot be solved.
Numbers solve_parts(Solver& solver, Model model, const Patches& unit_patches, bool widens_loads);

class Superposition {
 public:
  /// Reads the row of `solve_parts`, unless it is the one that was read last. Returns false if it
  /// is empty or damaged.
  bool read(const Row& row);
  /// Reads the parts' fields too, which all but `find_shears` need. Returns false if they are
  /// damaged.
  bool read_fields();

  [[nodiscard]] Index part_count() const { return std::ssize(parts_); }
  /// Its plan, its scale and its thickness are those of every case.
  [[nodiscard]] const Solved& first() const { return solved_.front(); }
  [[nodiscard]] bool has(Wanted wanted) const;

  /// Writes the dowels' shears. Returns the estimated error, as in Solution.
  double find_shears(const Factors& factors, Numbers& shears) const;
  /// The parts' values are kept under the number `slot`, for the next case that asks for the same
  /// place. A slot must always be asked for the same side and values.
  PointValues at(const Factors& factors, const Pair& place, p::Side side, Wanted wanted,
                 Index slot);
  [[nodiscard]] Solved whole(const Factors& factors) const;

 private:
  struct Part {
    /// This bounds the truncation error of its deflection.
    double tail;
    /// The deflections are at a few places that show their scale.
    Row dowel_shears, deflections, stored;
  };
  struct KeptValues {
    Pair place;
    std::vector<PointValues> of_parts;
  };

  const double* source_ = nullptr;
  std::vector<Part> parts_;
  std::vector<Solved> solved_;
  std::vector<KeptValues> kept_;
};

}  // namespace springbed::SPRINGBED_ISA::slabs
