#include "batch/table.hpp"
#include "halfspace/elastic.hpp"
#include "halfspace/few_areas.hpp"
#include "halfspace/potentials.hpp"
#include "halfspace/region.hpp"
#include "halfspace/site.hpp"
#include "halfspace/vertical.hpp"
#include "math/eigenvalues.hpp"

namespace springbed::SPRINGBED_ISA {
namespace halfspace {
namespace {

constexpr auto field = p::loads + std::array{p::x, p::y, p::z};

struct VerticalStress : OnSite {
  static constexpr auto name = "halfspace.vertical_stress";
  static constexpr auto inputs =
      field + std::array{p::model,
                         p::poisson.within(range::compressible)
                             .or_none()
                             .rule(Rule::exactly_for, p::model, "westergaard"),
                         p::concentration.or_none().rule(Rule::exactly_for, p::model, "frohlich")};
  static constexpr std::array outputs{p::zz};

  /// Under loads that all cases share, the odd points that `find_near_stress` leaves are put off
  /// until they fill a vector.
  struct Memory : OnSite::Memory {
    std::array<Index, lanes> put_off;  // their places in the slice
    Index count = 0;
  };

  SPRINGBED_FLATTEN static void run(Block<VerticalStress>& block, Memory& memory) {
    Site site = read_site(block[0], memory);
    site.is_plain = memory.is_plain;  // in every vector, and not in the first alone
    Steps steps = block.steps();
    const PointBlock at{block.values(p::x), block.values(p::y), block.values(p::z)};
    StressBlock near;
    const bool has_near = !block.has(p::poisson) && !block.has(p::concentration) &&
                          are_few_areas(site.loads) && find_near_stress(site, at, steps, near);
    for (auto [v, cases] : block) {
      if (has_near && all(near.is_found[v])) {
        cases.set(p::zz, near.zz[v]);
      } else if (!has_near || !any(near.is_found[v])) {
        cases.set(p::zz, anywhere(cases, memory));
      } else if (!site.loads.are_alike()) {
        cases.set(p::zz, where(near.is_found[v], near.zz[v], anywhere(cases, memory)));
      } else {
        cases.set(p::zz, where(near.is_found[v], near.zz[v], 0.0));
        for_each_lane(!near.is_found[v], cases.size(), [&, v = v](Index lane) {
          memory.put_off[memory.count++] = block.start() + v * lanes + lane;
          if (memory.count == lanes) catch_up(block, memory);
        });
      }
    }
    if (memory.count > 0 && (block.is_last() || block.failed())) catch_up(block, memory);
  }

  SPRINGBED_FLATTEN SPRINGBED_NOINLINE static Real anywhere(Cases<VerticalStress>& cases,
                                                            Memory& memory) {
    const Site site = read_site(cases, memory);
    FieldPoints at = read_points(cases, site.loads, cases[p::z]);
    if (cases.has(p::poisson)) at.z *= sqrt(westergaard_ratio(cases[p::poisson]));
    const double classical = cases.has(p::poisson) ? 1 : 3;
    const Real n = cases.has(p::concentration) ? cases[p::concentration] : Real(classical);
    return vertical_stress(site, at, n);
  }

  SPRINGBED_NOINLINE static void catch_up(Block<VerticalStress>& block, Memory& memory) {
    const Index count = std::exchange(memory.count, 0);
    const auto gathered = [&](Slot<inputs> input) {
      return from_lanes([&](Index lane) {
        return block.value_at(input, memory.put_off[std::min(lane, count - 1)]);
      });
    };
    const Site site = read_site(block[0], memory);
    const FieldPoints at =
        points_under(site.loads, gathered(p::x), gathered(p::y), gathered(p::z), count);
    const Lanes zz = to_lanes(vertical_stress(site, at, 3.0));
    for (Index i = 0; i < count; ++i) block.set_at(p::zz, memory.put_off[i], zz[i]);
  }
};

struct AllStresses : OnSite {
  static constexpr auto name = "halfspace.stress";
  static constexpr auto inputs = field + std::array{p::poisson};
  static constexpr auto outputs = p::stresses;

  static void run(Cases<AllStresses>& cases, Memory& memory) {
    const Site site = read_site(cases, memory);
    write_tensor(cases,
                 stress(site, read_points(cases, site.loads, cases[p::z]), cases[p::poisson]));
  }
};

struct AllStrains : OnSite {
  static constexpr auto name = "halfspace.strain";
  static constexpr auto inputs = field + std::array{p::E, p::poisson};
  static constexpr auto outputs = p::strains;

  static void run(Cases<AllStrains>& cases, Memory& memory) {
    const Site site = read_site(cases, memory);
    const Real poisson = cases[p::poisson];
    const Tensor found = stress(site, read_points(cases, site.loads, cases[p::z]), poisson);
    write_tensor(cases, strain_of(found, cases[p::E], poisson));
  }
};

/// Of stresses or of strains.
struct Principal : Declaration {
  static constexpr auto name = "halfspace.principal";
  static constexpr auto inputs = p::stresses;
  static constexpr std::array outputs{p::stress("major", "greatest principal value"),
                                      p::stress("intermediate", "middle principal value"),
                                      p::stress("minor", "least principal value")};

  static void run(Cases<Principal>& cases) {
    const auto [least, middle, greatest] = eigenvalues({cases[p::xx], cases[p::yy], cases[p::zz]},
                                                       {cases[p::yz], cases[p::xz], cases[p::xy]});
    cases.set(outputs[0], greatest);
    cases.set(outputs[1], middle);
    cases.set(outputs[2], least);
  }
};

struct Deflection : OnSite {
  static constexpr auto name = "halfspace.deflection";
  static constexpr auto inputs = field + std::array{p::E, p::poisson};
  static constexpr std::array outputs{p::deflection};

  static void run(Cases<Deflection>& cases, Memory& memory) {
    const Site site = read_site(cases, memory);
    if (!require_ends(cases, site.loads)) return;
    const Potentials found = potentials(site, read_points(cases, site.loads, cases[p::z]));
    cases.set(p::deflection, found.deflection(cases[p::E], cases[p::poisson]));
  }
};

struct MeanDeflection : Declaration {
  static constexpr auto name = "halfspace.mean_deflection";
  static constexpr auto inputs = p::loads + p::area + std::array{p::E, p::poisson};
  static constexpr std::array outputs{p::mean_deflection};
  static constexpr double cost = 20'000;

  static void run(Cases<MeanDeflection>& cases) {
    if (!require_ends(cases, cases.group<p::loads>())) return;
    write_means(cases, [&](Index lane) {
      const double E = lane_of(cases[p::E], lane), poisson = lane_of(cases[p::poisson], lane);
      const auto deflection = [=](const Site& site, const FieldPoints& at) {
        return potentials(site, at).deflection(E, poisson);
      };
      return std::pair{deflection, FieldError{}};
    });
  }
};

}  // namespace
}  // namespace halfspace

extern constinit const Topic halfspace_topic{
    kernel_table<halfspace::VerticalStress, halfspace::AllStresses, halfspace::AllStrains,
                 halfspace::Principal, halfspace::Deflection, halfspace::MeanDeflection>};

}  // namespace springbed::SPRINGBED_ISA
