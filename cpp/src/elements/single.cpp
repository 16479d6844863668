#include "elements/single.hpp"

#include "elements/entries.hpp"
#include "elements/parameters.hpp"

namespace springbed::single {
namespace {

namespace p = declared::elements;

bool is_element(double length, double EI, double k, double k_shear, double GA) {
  return p::length.range.holds(length) && p::EI.range.holds(EI) && p::k.range.holds(k) &&
         p::k_shear.range.holds(k_shear) && p::GA.range.holds(GA) && k_shear > -GA;
}

template <std::size_t N>
bool write(const std::array<double, N>& values, double* to) {
  std::ranges::copy(values, to);
  return std::ranges::all_of(values, [](double value) { return std::isfinite(value); });
}

}  // namespace

SPRINGBED_FLATTEN bool stiffness(double length, double EI, double k, double k_shear, double GA,
                                 double* matrix) {
  if (!is_element(length, EI, k, k_shear, GA)) return false;
  const Element<double> element{length, EI, k, k_shear, GA};
  Kinds kinds;
  kinds.include(element);
  Entries<double> found;
  constexpr std::array<Index, 1> alone{0};
  find_entries<double, 1>(
      alone, [&](Index) { return element; }, kinds,
      [&](Index, const Entries<double>& entries) { found = entries; });
  return write(full_matrix(found), matrix);
}

bool load_vector(double length, double EI, double k, double q_start, double q_end, double k_shear,
                 double GA, double* loads) {
  const Section<double> section = make_section(EI, k, k_shear, GA);
  return is_element(length, EI, k, k_shear, GA) &&
         write(nodal_loads(section, length, make_basis(section, length), q_start, q_end), loads);
}

}  // namespace springbed::single
