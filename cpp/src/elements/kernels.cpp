#include "batch/table.hpp"
#include "elements/entries.hpp"
#include "elements/layered.hpp"
#include "elements/parameters.hpp"

namespace springbed::SPRINGBED_ISA {
namespace {

namespace p = declared::elements;

template <class K>
Section<Real> read_section(Cases<K>& cases) {
  cases.require(cases[p::k_shear] > -cases[p::GA], p::shear_buckling);
  return make_section(cases[p::EI], cases[p::k], cases[p::k_shear], cases[p::GA]);
}

struct Stiffness : Declaration {
  static constexpr auto name = "elements.stiffness";
  static constexpr std::array inputs{p::length, p::EI, p::k, p::k_shear, p::GA, p::packed};
  static constexpr std::array outputs{p::matrix.shaped(4, 4).packed_by(p::packed, 6)};

  SPRINGBED_FLATTEN static void run(Block<Stiffness>& block) {
    const auto element = [&](Index v) -> Element<Real> {
      const Cases cases = block[v];
      return {cases[p::length], cases[p::EI], cases[p::k], cases[p::k_shear], cases[p::GA]};
    };
    Kinds kinds;
    for (Index v = 0; v < block.distinct({p::k_shear, p::GA}); ++v) {
      block[v].require(element(v).k_shear > -element(v).GA, p::shear_buckling);
      kinds.include(element(v));
    }
    const bool is_packed = block.choice<bool>(p::packed);
    Steps steps = block.steps();
    find_entries<Real, block_vectors>(steps, element, kinds,
                                      [&](Index v, const Entries<Real>& entries) {
                                        if (is_packed)
                                          return block[v].set_planes(p::matrix, entries);
                                        block[v].set(p::matrix, full_matrix(entries));
                                      });
  }
};

struct LoadVector : Declaration {
  static constexpr auto name = "elements.load_vector";
  static constexpr std::array inputs{p::length, p::EI,      p::k, p::q_start,
                                     p::q_end,  p::k_shear, p::GA};
  static constexpr std::array outputs{p::loads.shaped(4)};

  static void run(Cases<LoadVector>& cases) {
    const Section<Real> section = read_section(cases);
    const Real length = cases[p::length];
    cases.set(p::loads, nodal_loads(section, length, make_basis(section, length), cases[p::q_start],
                                    cases[p::q_end]));
  }
};

struct SemiInfiniteStiffness : Declaration {
  static constexpr auto name = "elements.semi_infinite_stiffness";
  static constexpr std::array inputs{p::EI, p::k, p::k_shear, p::GA};
  static constexpr std::array outputs{p::matrix.shaped(2, 2)};

  static void run(Cases<SemiInfiniteStiffness>& cases) {
    const Section<Real> section = read_section(cases);
    cases.require(section.k_shear >= 0.0 || squared_decay_rate(section) > 0.0, p::endless_buckling);
    const auto [ww, wt, tt] = semi_infinite_matrix(section);
    cases.set(p::matrix, std::array{ww, wt, wt, tt});
  }
};

struct CubicStiffness : Declaration {
  static constexpr auto name = "elements.cubic_stiffness";
  static constexpr std::array inputs{p::length, p::EI, p::k, p::k_shear};
  static constexpr std::array outputs{p::matrix.shaped(4, 4)};

  SPRINGBED_FLATTEN static void run(Cases<CubicStiffness>& cases) {
    cases.set(p::matrix, full_matrix(cubic_halves(cases[p::EI], cases[p::k], cases[p::k_shear],
                                                  cases[p::length])));
  }
};

struct LayeredStiffness : Declaration {
  static constexpr auto name = "elements.layered_stiffness";
  static constexpr std::array inputs{p::length, p::EI_top, p::EI_bottom, p::k_between, p::k_below};
  static constexpr std::array outputs{p::matrix.shaped(8, 8)};

  static void run(Cases<LayeredStiffness>& cases) {
    cases.set(p::matrix, LayeredElement(cases[p::length], cases[p::EI_top], cases[p::EI_bottom],
                                        cases[p::k_between], cases[p::k_below])
                             .matrix());
  }
};

}  // namespace

extern constinit const Topic element_topic{
    kernel_table<Stiffness, LoadVector, SemiInfiniteStiffness, CubicStiffness, LayeredStiffness>};

}  // namespace springbed::SPRINGBED_ISA
