// The parameters and results of a single dowel.
#pragma once

#include "batch/units.hpp"
#include "slabs/parameters.hpp"

namespace springbed::declared::dowel {

enum class Model : std::uint8_t { winkler, semi_infinite, winkler_shear, vlasov };
inline constexpr auto models = names("winkler", "semi-infinite", "winkler-shear", "vlasov");
enum class Estimate : std::uint8_t { lorenz, vesic };
inline constexpr auto estimates = names("lorenz", "vesic");

inline constexpr Quantity width{"bar.width", dim::length, range::positive, "width of the bar"};
inline constexpr auto height =
    Quantity{"bar.height", dim::length, range::positive, "height of the bar"}.or_else(width);
inline constexpr Quantity embedment{"bar.embedment", dim::length, range::positive,
                                    "length of bar in one slab"};
inline constexpr Quantity bar_E{"bar.E", dim::stress, range::positive,
                                "Young's modulus of the bar"};
inline constexpr Quantity bar_poisson{"bar.poisson", dim::none, range::poisson,
                                      "Poisson's ratio of the bar"};
inline constexpr auto bar_G =
    Quantity{"bar.G", dim::stress, range::positive, "shear modulus of the bar"}.or_none();
enum class Outline : std::uint8_t { round, rectangular };
inline constexpr auto outlines = names("round", "rectangular");
inline constexpr auto outline =
    choice("bar.section", "outline of the bar", outlines).or_else(Outline::round);
inline constexpr std::array bar{width, height, embedment, bar_E, bar_poisson, bar_G, outline};

using slabs::slab, slabs::slab_E, slabs::slab_poisson, slabs::strength, slabs::thickness;

inline constexpr Quantity temperature_drop{"temperature_drop", dim::temperature, range::finite,
                                           "drop in temperature"};
using slabs::expansion;
inline constexpr Quantity shrinkage{"shrinkage", dim::none, range::non_negative,
                                    "shrinkage strain"};

inline constexpr auto model = choice("model", "foundation model", models).or_else(Model::winkler);
inline constexpr Quantity k{"k", dim::stress, range::positive, "foundation stiffness per length"};
inline constexpr Quantity k_shear{"k_shear", dim::force, range::non_negative,
                                  "second foundation parameter"};
inline constexpr auto support_modulus =
    Quantity{"support_modulus", dim::per_volume, range::positive, "modulus of dowel support"}
        .or_none();
inline constexpr Quantity joint_width{"joint_width", dim::length, range::non_negative,
                                      "width of the joint"};
/// All that fixes how a dowel lies in its concrete.
inline constexpr auto bedding =
    bar + slab +
    std::array{units, model, k.or_none().rule(Rule::excludes, support_modulus),
               k_shear.or_none().rule(Rule::only_for, model, "vlasov"), support_modulus};

inline constexpr Quantity shear{"shear", dim::force, range::finite, "shear in the dowel"};
inline constexpr auto safety_factor =
    Quantity{"safety_factor", dim::none, range::positive, "safety factor on the elastic limit"}
        .or_else(1);
inline constexpr auto looseness = Quantity{"looseness", dim::length, range::non_negative,
                                           "gap between bar and concrete, on each side"}
                                      .or_none();
inline constexpr auto estimate =
    choice("method", "estimate of k", estimates).or_else(Estimate::lorenz);
inline constexpr auto factor_on_limits =
    safety_factor.rule(Rule::needs, strength)
        .saying("slab.strength is not given, but the bearing limits need it");
inline constexpr Quantity x{"x", dim::length, range::non_negative, "distance from the joint face"};
inline constexpr Quantity angle{"angle",
                                dim::degrees,
                                {-180, 180, "from -180 to 180 degrees"},
                                "angle from the bottom of the bar"};

inline constexpr Quantity area{"area", dim::area, range::finite, "area of the section"};
inline constexpr Quantity inertia{"inertia", "length^4", range::finite, "second moment of area"};
inline constexpr Quantity EI{"EI", dim::rigidity, range::finite, "bending rigidity"};
inline constexpr Quantity GA{"GA", dim::force, range::finite, "effective shear rigidity"};
inline constexpr Quantity gamma{"gamma", dim::none, range::non_negative,
                                "Vlasov's decay with depth"};
inline constexpr Quantity face_moment{"face_moment", dim::moment, range::finite,
                                      "moment at the joint face"};
inline constexpr Quantity deflection{"deflection", dim::length, range::finite,
                                     "deflection in the concrete"};
inline constexpr Quantity rotation{"rotation", dim::rotation, range::finite,
                                   "rotation of the section"};
inline constexpr Quantity moment{"moment", dim::moment, range::finite, "bending moment"};
inline constexpr Quantity relative_deflection{"relative_deflection", dim::length, range::finite,
                                              "deflection of one slab relative to the other"};
inline constexpr Quantity reaction{"reaction", dim::line_load, range::finite,
                                   "reaction of the concrete per length"};
inline constexpr Quantity uniform_stress{"uniform_bearing_stress", dim::stress, range::finite,
                                         "bearing stress averaged over the width"};
inline constexpr Quantity radial_stress{"radial_bearing_stress", dim::stress, range::finite,
                                        "radial stress at the bottom of the bar"};
inline constexpr Quantity peak_stress{"bearing_stress", dim::stress, range::finite,
                                      "peak bearing stress"};
inline constexpr auto utilisation =
    Quantity{"utilisation", dim::none, range::finite, "peak stress over the elastic limit"}.rule(
        Rule::needs, strength);
inline constexpr auto aci_utilisation =
    Quantity{"aci_utilisation", dim::none, range::non_negative_or_infinite,
             "uniform stress over the ACI 325 limit"}
        .rule(Rule::needs, strength);
inline constexpr Quantity elastic_limit{"elastic", dim::stress, range::finite,
                                        "limit on peak bearing stress"};
inline constexpr Quantity aci_limit{"aci", dim::stress, range::finite,
                                    "ACI 325 limit on uniform bearing stress"};
inline constexpr Quantity radial{"radial", dim::stress, range::finite, "stress normal to the bar"};
inline constexpr Quantity horizontal{"horizontal", dim::stress, range::finite,
                                     "its horizontal component"};
inline constexpr Quantity vertical{"vertical", dim::stress, range::finite,
                                   "its vertical component"};
constexpr Quantity of_vlasov(const Quantity& result) {
  return result.rule(Rule::only_for, model, "vlasov").or_else(0);
}
inline constexpr auto analysis =
    std::array{k, of_vlasov(k_shear), of_vlasov(gamma), shear, face_moment, deflection, rotation} +
    std::array{relative_deflection, reaction,    uniform_stress, radial_stress,
               peak_stress,         utilisation, aci_utilisation};
/// An analysed dowel, from which values along and below it follow. A loose one has panels.
inline constexpr auto loose_bar = beam::panels.or_none();
inline constexpr auto analysed = bar + std::array{model, k, k_shear, shear, face_moment, loose_bar};

inline constexpr auto yield_stress =
    Quantity{"yield_stress", dim::stress, range::positive, "yield stress of the bar"}.or_none();
inline constexpr Quantity peak_moment{"peak_moment", dim::moment, range::finite,
                                      "greatest moment in the bar"};
inline constexpr Quantity x_peak_moment{"x_peak_moment", dim::length, range::finite,
                                        "distance of that moment from the joint face"};
inline constexpr Quantity peak_shear{"peak_shear", dim::force, range::finite,
                                     "greatest shear in the bar"};
inline constexpr Quantity bending_stress{"bending_stress", dim::stress, range::finite,
                                         "greatest bending stress in the bar"};
inline constexpr Quantity shear_stress{"shear_stress", dim::stress, range::finite,
                                       "greatest shear stress in the bar"};
inline constexpr Quantity equivalent_stress{"equivalent_stress", dim::stress, range::finite,
                                            "greatest stress in the bar, by von Mises"};
inline constexpr auto bar_utilisation =
    Quantity{"utilisation", dim::none, range::finite, "that stress over the yield stress"}.rule(
        Rule::needs, yield_stress);

inline constexpr Quantity z{"z", dim::length, range::non_negative, "depth below the bar"};
inline constexpr auto concentration =
    Quantity{
        "concentration", dim::none, {3, 20, "from 3 to 20"}, "the thesis's concentration factor n"}
        .or_else(5);
inline constexpr auto confined = flag("confined", "whether the lateral stress counts");
inline constexpr auto calibrated =
    flag("calibrated", "whether Eq. 3-18 keeps its factor 2/3", true);
inline constexpr Quantity zz{"zz", dim::stress, range::finite, "vertical stress"};
inline constexpr Quantity yy{"yy", dim::stress, range::any_number,
                             "horizontal stress across the bar"};
inline constexpr Quantity magnifier{"magnifier", dim::none, range::positive, "k over Vesic's k"};
inline constexpr Quantity arch_angle = angle.within({-90, 90, "from -90 to 90 degrees"}).or_else(0);
inline constexpr auto arch_EI = Quantity{"EI", dim::moment, range::positive_or_infinite,
                                         "bending rigidity of the arch per length"}
                                    .or_else(infinity);
inline constexpr auto arch_modulus = Quantity{"modulus", dim::per_volume, range::positive,
                                              "stiffness of the concrete round the arch"}
                                         .or_none();
inline constexpr auto movement =
    Quantity{"movement", dim::length, range::finite, "radial movement of the arch's ends"}.or_else(
        0);
inline constexpr Quantity arch_moment{"moment", dim::force, range::finite,
                                      "moment in the arch per length"};
inline constexpr Quantity thrust{"thrust", dim::line_load, range::finite,
                                 "thrust in the arch per length"};

inline constexpr auto bad = Condition::bad_input;
inline constexpr Condition loose_model{
    bad, "looseness is given, but only the models 'winkler' and 'winkler-shear' take it"};
inline constexpr Condition below_loose_bar{
    bad, "the dowel has a looseness, but the stress below it is known only for a tight one"};
inline constexpr Condition not_round{bad,
                                     "bar.section is 'rectangular', but the stresses round and "
                                     "below a bar are known only for a round one"};
inline constexpr Condition odd_yield{
    Condition::out_of_range,
    "{yield_stress} and {bar.E}, but a bar yields or breaks at a strain "
    "of 0.001 to 0.03; check their units"};
inline constexpr Condition below_slab{
    bad, "{z}, which is below the slab: {slab.thickness} and {bar.height}"};
inline constexpr Condition endless_confinement{
    bad, "{concentration}, but with the lateral stress it must be 4 or more"};
inline constexpr Condition rigid_arch_moved{
    bad, "{movement}, but the ends of a rigid arch cannot move; give EI"};
inline constexpr Condition half_vlasov{bad,
                                       "model 'vlasov' finds its own k, so it takes neither k nor "
                                       "support_modulus, unless k_shear is given with one of them"};
inline constexpr Condition bar_too_thick{
    bad, "the bar must be thinner than its slab, but {bar.height} and {slab.thickness}"};
inline constexpr Condition beyond_bar{bad, "{x}, beyond the end of the bar: {bar.embedment}"};
inline constexpr Condition thin_slab{Condition::out_of_range,
                                     "{slab.thickness}, but the estimate of k (Lorenz Eq. 2-14) "
                                     "holds for slabs of 5 in (127 mm) or more"};
inline constexpr Condition wide_bar{
    Condition::out_of_range,
    "{bar.width}, but the ACI 325 limit allows no stress under bars 4 in (101.6 mm) wide or more"};
inline constexpr Condition beyond_cap{
    Condition::out_of_range,
    "k_shear is {~0}% above the cap of Lorenz's Eq. 2-21, the root of 4 k EI, so the model "
    "'vlasov' "
    "is beyond the thesis's range: {bar.embedment} and {slab.thickness}"};
inline constexpr Condition odd_concrete{Condition::out_of_range,
                                        "{slab.E} and {slab.strength}, but concrete's modulus is "
                                        "about 1,000 times its strength; check their units"};
inline constexpr Condition odd_shrinkage{
    Condition::out_of_range,
    "{shrinkage}, but concrete shrinks by 1e-4 to 1e-3; give a strain, not microstrain or percent"};
inline constexpr Condition odd_bar{Condition::out_of_range,
                                   "{bar.E} and {slab.E}, but a dowel is 1 to 15 times as stiff as "
                                   "concrete; check their units"};
inline constexpr Condition odd_shear_modulus{
    Condition::out_of_range,
    "{bar.G} and {bar.E}, but a bar's G is 0.02 to 0.5 times its E; check their units"};
inline constexpr Condition odd_k{Condition::out_of_range,
                                 "{k} and {slab.E}, but concrete gives a dowel a k of the order of "
                                 "its modulus; check their units"};
inline constexpr Condition odd_support_modulus{
    Condition::out_of_range,
    "{support_modulus} and {slab.E}, but concrete's support modulus is of the order of its E over "
    "the bar's width; check their units"};

}  // namespace springbed::declared::dowel
