// Laboratory tests of one dowel, and the foundation that explains their readings.
// Lorenz, "Behavior of dowels in concrete pavements" (2014), sections 4.5 and 4.7.
#include "batch/table.hpp"
#include "dowel/bar/analysis.hpp"
#include "dowel/laboratory/parameters.hpp"
#include "elements/layered.hpp"
#include "math/least_squares.hpp"
#include "math/roots.hpp"
#include "math/symmetric.hpp"

namespace springbed::SPRINGBED_ISA {
namespace dowel {
namespace {

/// The k with which a semi-infinite bar deflects so much under a shear alone (Eq. 2-12).
Real rough_k(const Bar& bar, Real shear, Real deflection) {
  return 4.0 * bar.EI * power(shear / (2.0 * bar.EI * deflection), Real(4.0 / 3));
}

/// The k at which `deflection_for(k)` is the measured one; NaN if there is none.
template <class Function>
Real find_k(Real guess, Real measured, const Function& deflection_for) {
  const auto mismatch = [&](Real log_ratio) {
    return log(measured / deflection_for(guess * exp(log_ratio)));
  };
  return guess * exp(find_root(mismatch, Real(0.0), 0.75));
}

/// A block that hangs on a dowel from a held block, and may rest on springs. Its load acts at the
/// face. Its rotation is held at its far end and, in the Iosipescu test, all along the dowel.
struct ShearRig {
  Bar bar;
  Real joint_width, shear, weight;
  Real length, EI, k_below;  // of the block, or of half of a symmetric one
  bool symmetric;

  struct Reading {
    Real deflection, held_deflection, relative_deflection, shear, face_moment, held_moment;
  };

  /// Of the bar at its face and at its end, and then of the block there.
  enum Freedom : std::uint8_t {
    face_w,
    face_turn,
    end_w,
    end_turn,
    block_w,
    block_turn,
    block_end_w,
    block_end_turn,
    freedoms
  };

  [[nodiscard]] SPRINGBED_NOINLINE Reading read(Real k) const {
    const LayeredElement<Real> element(bar.embedment, bar.EI, EI, k, k_below);
    auto matrix = element.matrix();
    const auto K = [&](Index row, Index column) -> Real& {
      return matrix[row * freedoms + column];
    };
    std::array<Real, freedoms> u = element.loads(weight);
    u[block_w] += shear;
    // K times a unit translation. A stiff block's own terms would round this away, but it is also
    // the load under which the element sinks evenly.
    std::array<Real, freedoms> sunk = element.loads(k_below);
    const auto attach = [&](const Substructure<Real>& part, Index w, Index turn, double sense) {
      const Real scale = 1.0 / part.unit;
      K(w, w) += scale * part.ww;
      K(turn, w) -= sense * scale * part.wt;  // only the lower triangle is read
      K(turn, turn) += scale * part.tt;
      sunk[w] += scale * part.ww;
      sunk[turn] -= sense * scale * part.wt;
      u[w] += scale * part.force;
      u[turn] += sense * scale * part.moment;
    };

    const Substructure<Real> held = Dowel(bar, Model::semi_infinite, k, 0.0).part_beyond(0.0);
    Substructure<Real> across = held;
    const Section<Real> bare = make_section<Real>(bar.EI, 0.0, 0.0, bar.GA());
    across.cross(bare, joint_width, make_basis(bare, joint_width));
    attach(across, face_w, face_turn, 1);

    const Section<Real> block = make_section<Real>(EI, k_below, 0.0, infinity);
    Substructure<Real> beyond{.unit = 0.0, .tt = 1.0};
    beyond.cross_loaded(block, max(length - bar.embedment, 1e-14 * length), weight, weight);
    attach(beyond, block_end_w, block_end_turn, -1);

    // block_w becomes that translation, and the other deflections are relative to it.
    for (Index i = 0; i < freedoms; ++i) K(block_w, i) = K(i, block_w) = sunk[i];
    K(block_w, block_w) = sunk[face_w] + sunk[end_w] + sunk[block_w] + sunk[block_end_w];
    u[block_w] += u[face_w] + u[end_w] + u[block_end_w];
    for (const Index fixed : {block_turn, block_end_turn}) {
      if (symmetric) break;
      for (Index i = 0; i < freedoms; ++i) K(fixed, i) = K(i, fixed) = i == fixed ? 1.0 : 0.0;
      u[fixed] = 0.0;
    }
    std::array<Real, freedoms> work;
    factorise<Real>(matrix, freedoms, work);
    solve_factorised<Real>(matrix, u);

    const Real w = u[face_w] + u[block_w];
    const Real force = (across.ww * w - across.wt * u[face_turn]) / across.unit;
    const Real moment = (across.tt * u[face_turn] - across.wt * w) / across.unit;
    const Real held_moment = moment + force * joint_width;
    const Real held_w = (held.tt * force + held.wt * held_moment) / held.det;
    return {-u[face_w], held_w, u[block_w], force, -moment, held_moment};
  }
};

struct ShearTest : Declaration {
  static constexpr auto name = "dowel.shear_test";
  static constexpr auto k_twice =
      "relative_deflection is given to find k, so k and support_modulus cannot be";
  static constexpr Quantity measured = p::relative_deflection.within(range::positive)
                                           .or_none()
                                           .rule(Rule::excludes, p::k)
                                           .saying(k_twice)
                                           .rule(Rule::excludes, p::support_modulus)
                                           .saying(k_twice);
  static constexpr auto inputs =
      p::bedding + std::array{p::joint_width, p::shear,     p::block_length, p::block_width,
                              p::weight,      p::k_support, p::test,         measured};
  static constexpr std::array outputs{
      p::k,           p::shear,       p::deflection, p::held_deflection, p::relative_deflection,
      p::face_moment, p::held_moment, p::reaction,   p::peak_stress};

  static Real back_calculate(Cases<ShearTest>& cases, const ShearRig& rig) {
    const Real step = cases[measured];
    const Real load = rig.shear + rig.weight * rig.length;
    if (!cases.require(load > 0.0, p::no_dowel_shear)) return 1.0;
    const Real guess = rough_k(rig.bar, load, 0.5 * step);
    const auto step_for = [&](Real k) { return rig.read(k).relative_deflection; };
    if (!cases.require(step < step_for(1e-10 * guess), p::no_dowel_shear) ||
        !cases.require(step > step_for(1e12 * guess), p::below_gap_deflection))
      return 1.0;
    const Real k = find_k(guess, step, step_for);
    cases.require(k > 0.0, p::no_fit);
    return k;
  }

  static void run(Cases<ShearTest>& cases) {
    const bool symmetric = cases.choice<p::Test>(p::test) == p::Test::aashto;
    const Real width = cases[p::block_width];
    const Real depth = cases[p::thickness];
    const ShearRig rig{read_bar(cases),
                       cases[p::joint_width],
                       cases[p::shear],
                       cases[p::weight],
                       (symmetric ? 0.5 : 1.0) * cases[p::block_length],
                       cases[p::slab_E] * width * depth * depth * depth / 12.0,
                       cases[p::k_support] * width,
                       symmetric};
    read_cover(cases);
    if (!cases.require(not_beyond(rig.bar.embedment, rig.length), p::short_block)) return;
    const Real k = cases.has(measured) ? back_calculate(cases, rig) : read_k(cases, rig.bar);
    const ShearRig::Reading reading = rig.read(k);
    cases.set(p::k, k);
    cases.set(p::shear, reading.shear);
    cases.set(p::deflection, reading.deflection);
    cases.set(p::held_deflection, reading.held_deflection);
    cases.set(p::relative_deflection, reading.relative_deflection);
    cases.set(p::face_moment, reading.face_moment);
    cases.set(p::held_moment, reading.held_moment);
    cases.set(p::reaction, k * reading.deflection);
    cases.set(p::peak_stress, rig.bar.peak_factor() * k * reading.deflection / rig.bar.width);
  }
};

/// k from the deflection at the face or across the joint, whichever is given.
struct BackCalculate : Declaration {
  static constexpr auto name = "dowel._back_calculate";
  static constexpr auto inputs =
      p::bar + std::array{p::model, p::shear, p::joint_width, p::deflection.or_none(),
                          p::relative_deflection.or_none()};
  static constexpr std::array outputs{p::k};

  static void run(Cases<BackCalculate>& cases) {
    const Bar bar = read_bar(cases);
    const Real shear = cases[p::shear];
    const Real gap = cases[p::joint_width];
    const bool across = cases.has(p::relative_deflection);
    Real measured = (across ? cases[p::relative_deflection] : cases[p::deflection]) / shear;
    if (!cases.require(measured >= 0.0 && shear != 0.0,
                       across ? p::no_dowel_shear : p::against_shear))
      return;
    if (across) measured = 0.5 * (measured - gap_flexibility(bar, gap));
    if (!cases.require(measured > 0.0, across ? p::below_gap_deflection : p::against_shear)) return;
    const Real k = find_k(rough_k(bar, 1.0, measured), measured, [&](Real trial) {
      const State<Real> face =
          Dowel(bar, cases.choice<Model>(p::model), trial, 0.0).face(1.0, 0.5 * gap);
      return across ? face.w - 0.5 * gap * face.theta : face.w;
    });
    cases.require(k > 0.0, p::no_fit);
    cases.set(p::k, k);
  }
};

/// k, with k_shear or without, from deflections along the embedded bar.
template <bool WithShear>
struct FitProfile : Declaration {
  static constexpr auto name = WithShear ? "dowel._fit_two" : "dowel._fit_one";
  static constexpr auto inputs =
      p::bar + std::array{p::x.per("reading"), p::deflection.per("reading"), p::load, p::distance};
  static constexpr std::array outputs{p::k, p::k_shear, p::residuals, p::rms};

  static void run(Cases<FitProfile>& cases) {
    const Bar bar = read_bar(cases);
    const Rows x = cases.rows(p::x);
    const Rows measured = cases.rows(p::deflection);
    const Real load = cases[p::load];
    Real peak(0.0), spread(0.0);
    for (Index i = 0; i < x.size(); ++i) {
      if (!cases.require(not_beyond(x[i], bar.embedment), p::beyond_bar, i)) return;
      peak = max(peak, measured[i] / load);
      spread += abs(beyond_rounding(x[i] - x[0], x[0], bar.embedment));
    }
    if (!cases.require(load != 0.0 && peak > 0.0 && spread > 0.0, p::few_readings)) return;

    const Real k_scale = rough_k(bar, 1.0, peak);
    const Real shear_scale = WithShear ? sqrt(k_scale * bar.EI) : 0.0;
    const auto evaluate = [&](Real log_k, Real k_shear, std::span<Real> errors) {
      const Dowel dowel(bar, Model::vlasov, k_scale * exp(log_k), shear_scale * k_shear);
      for (Index i = 0; i < x.size(); ++i)
        errors[i] =
            measured[i] - dowel.at(min(x[i], bar.embedment), load, load * cases[p::distance]).w;
    };
    Scratch<Real> residuals(x.size());
    const auto [log_k, k_shear] = fit_two(evaluate, {0.0, 0.5}, 0, residuals);
    cases.require(abs(log_k) < 25.0, p::no_fit);
    Real sum(0.0);
    for (const Real& residual : residuals) sum += square(residual);
    cases.set(p::k, k_scale * exp(log_k));
    cases.set(p::k_shear, shear_scale * k_shear);
    cases.set(p::residuals, residuals);
    cases.set(p::rms, sqrt(sum / static_cast<double>(x.size())));
  }
};

/// A cantilever is half a joint whose width is twice the load's distance.
struct Cantilever : Declaration {
  static constexpr auto name = "dowel.cantilever_test";
  static constexpr auto inputs = p::bedding + std::array{p::load, p::distance, p::safety_factor};
  static constexpr auto outputs = inside("analysis.", p::analysis) + std::array{p::load_deflection};

  static void run(Cases<Cantilever>& cases) {
    const UnitResponse unit(cases, 2.0 * cases[p::distance]);
    write_analysis(cases, unit, cases[p::load]);
    cases.set(p::load_deflection, 0.5 * unit.flexibility() * cases[p::load]);
  }
};

constexpr auto& laboratory_kernels =
    kernel_table<ShearTest, Cantilever, BackCalculate, FitProfile<false>, FitProfile<true>>;

constexpr Recipe find_k_from(const Quantity& measured, const Quantity& other,
                             std::string_view name) {
  const Quantity model = choice(p::model.name, p::model.meaning, std::span(p::models).first(3));
  return {name,
          {{{BackCalculate::name}}},
          {other.name},
          {measured, model.or_else(Model::semi_infinite)}};
}

constexpr std::array laboratory_recipes{
    Recipe{ShearTest::name, {{{ShearTest::name}}}, {p::model.name, p::k_shear.name}},
    find_k_from(p::deflection, p::relative_deflection, "dowel.k_from_deflection"),
    find_k_from(p::relative_deflection, p::deflection, "dowel.k_from_relative_deflection"),
    Recipe{"dowel.fit_profile",
           {{{FitProfile<false>::name, "winkler."}, {FitProfile<true>::name, "two_parameter."}}}}};

}  // namespace
}  // namespace dowel

extern constinit const Topic laboratory_topic{dowel::laboratory_kernels, dowel::laboratory_recipes};

}  // namespace springbed::SPRINGBED_ISA
