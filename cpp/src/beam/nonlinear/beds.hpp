// The laws of beds and links.
#pragma once

#include "batch/rows.hpp"
#include "beam/nonlinear/model.hpp"

namespace springbed::SPRINGBED_ISA::beam::nonlinear {

/// clip(preload + k (w beyond the gap, either way), -pull, push), with k linear in x.
class ClippedSpring final : public Law {
 public:
  struct Terms {
    double k;  // at the origin
    double gap = 0, push = infinity, pull = infinity, preload = 0;
    double origin = 0, k_slope = 0;
  };

  explicit ClippedSpring(const Terms& terms);

  [[nodiscard]] Line<Real> at(const Real& x, const Real& w, const Real* balanced) const override;
  void add_margins(const Points& x, const Points& w, std::vector<Points>& margins) const override;
  [[nodiscard]] unsigned bearing(double x, double w) const override;

 private:
  template <class V>
  [[nodiscard]] V k_at(const V& x) const {
    return max(terms_.k + terms_.k_slope * (x - terms_.origin), V(0.0));
  }

  Terms terms_;
};

/// Straight lines through rows of a deflection and a reaction, and level beyond the last. If no
/// deflection is negative, it goes on to the origin and is mirrored there.
class Table {
 public:
  explicit Table(const Row& rows);

  [[nodiscard]] Line<double> at(double w) const;
  /// Adds those of its corners that lie between two deflections.
  void add_margins(double low, double high, const Points& w, std::vector<Points>& margins) const;

  [[nodiscard]] double peak() const { return peak_; }
  [[nodiscard]] double last() const { return rows_(rows_.size - 1, 1); }
  [[nodiscard]] double reference_deflection() const { return reference_deflection_; }
  [[nodiscard]] bool can_fall() const { return can_fall_; }

 private:
  /// The first row whose deflection is beyond w.
  [[nodiscard]] Index row_after(double w) const;
  /// Of the line that ends at a row.
  [[nodiscard]] double slope_to(Index row) const;

  Row rows_;
  bool is_mirrored_;
  bool can_fall_ = false;
  double peak_ = 0, reference_deflection_ = 0;
};

/// Linear in x between the tables at two stations, times a factor.
class Tables final : public Law {
 public:
  Tables(const Table& first, const Table& second, double start, double end, double factor = 1);
  explicit Tables(const Table& only) : Tables(only, only, 0, infinity) {}

  [[nodiscard]] Line<Real> at(const Real& x, const Real& w, const Real* balanced) const override;
  void add_margins(const Points& x, const Points& w, std::vector<Points>& margins) const override;
  [[nodiscard]] unsigned bearing(double x, double w) const override;

  /// Of a value of each table.
  template <class V>
  [[nodiscard]] V blend(const V& x, const V& first, const V& second) const {
    return factor_ * (first + (x - start_) * per_length_ * (second - first));
  }

  Table first_table, second_table;

 private:
  [[nodiscard]] Line<double> line_at(double x, double w) const;

  double start_, per_length_, factor_;
};

/// Of beds that overlap.
class SumOfLaws final : public Law {
 public:
  explicit SumOfLaws(std::vector<const Law*> laws);

  [[nodiscard]] Line<Real> at(const Real& x, const Real& w, const Real* balanced) const override;
  void add_margins(const Points& x, const Points& w, std::vector<Points>& margins) const override;
  [[nodiscard]] unsigned bearing(double x, double w) const override;

 private:
  std::vector<const Law*> laws_;
};

}  // namespace springbed::SPRINGBED_ISA::beam::nonlinear
