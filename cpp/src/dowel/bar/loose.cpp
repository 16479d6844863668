// A dowel that is loose in its hole: a beam on a bed with a gap.
#include "batch/table.hpp"
#include "beam/nonlinear/beds.hpp"
#include "beam/nonlinear/results.hpp"
#include "dowel/bar/analysis.hpp"

namespace springbed::SPRINGBED_ISA {
namespace dowel {
namespace {

namespace nonlinear = beam::nonlinear;

struct AnalyzeLoose : Declaration {
  static constexpr auto name = "dowel._analyze_loose";
  static constexpr auto inputs =
      p::bedding + std::array{p::joint_width, p::shear, p::safety_factor, p::looseness};
  static constexpr auto outputs = p::analysis + std::array{beam::p::panels};
  static constexpr double cost = 20'000;

  static Index usual_length(const Batch& /*batch*/) { return 6; }

  struct Memory {
    nonlinear::Model model;
    nonlinear::Solver solver;
  };

  static void run(Cases<AnalyzeLoose>& cases, Memory& memory) {
    const auto kind = cases.choice<Model>(p::model);
    if (kind != Model::winkler && kind != Model::winkler_shear && !cases.refuse(p::loose_model))
      return;
    const UnitResponse tight(cases, cases[p::joint_width]);
    if (cases.failed()) return;
    const Real shear = cases[p::shear], face_moment = 0.5 * tight.joint_width * shear;
    auto& [model, solver] = memory;
    Lanes w{}, theta{};
    for (Index lane = 0; lane < cases.size(); ++lane) {
      const auto at = [&](Real values) { return lane_of(values, lane); };
      model.clear();
      const auto* const concrete = model.make<nonlinear::ClippedSpring>(
          nonlinear::ClippedSpring::Terms{at(tight.soil.k), at(cases[p::looseness])});
      model.stretches.push_back({0, at(tight.bar.embedment), at(tight.bar.EI), concrete, 0,
                                 kind == Model::winkler_shear ? at(tight.bar.GA()) : infinity});
      model.ties = {{0, nonlinear::jump::of_shear, 0, 0, at(shear)},
                    {0, nonlinear::jump::of_moment, 0, 0, -at(face_moment)}};
      nonlinear::Outcome outcome = solver.try_directly(model);
      if (is_worth_stepping(outcome)) outcome = solver.step_up(model, outcome);
      if (outcome != nonlinear::Outcome::solved)
        return cases.report(nonlinear::condition_of(outcome), lane);
      beam::put_pieces(cases, beam::p::panels, lane, solver.panels());
      w[lane] = solver.near_state().w;
      theta[lane] = solver.near_state().theta;
    }
    const State<Real> face{load(w.data()), load(theta.data()), -face_moment, -shear};
    const Real gap = cases[p::looseness];
    write_face(cases, tight, face, tight.soil.k * (face.w - clamp(face.w, -gap, gap)));
    cases.set(p::relative_deflection, relative_deflection(tight.bar, face, tight.joint_width));
  }
};

constexpr std::array loose_recipes{
    Recipe{"dowel.analyze",
           {{{.kernel = "dowel.analyze", .unless = p::looseness.name},
             {.kernel = AnalyzeLoose::name, .when = p::looseness.name}}}}};

}  // namespace
}  // namespace dowel

extern constinit const Topic loose_dowel_topic{kernel_table<dowel::AnalyzeLoose>,
                                               dowel::loose_recipes};

}  // namespace springbed::SPRINGBED_ISA
