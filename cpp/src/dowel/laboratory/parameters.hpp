// The parameters and results of laboratory tests.
#pragma once

#include "dowel/bar/parameters.hpp"

namespace springbed::declared::dowel {

enum class Test : std::uint8_t { iosipescu, aashto };
inline constexpr auto tests = names("iosipescu", "aashto");

inline constexpr Quantity block_length{"block_length", dim::length, range::positive,
                                       "length of the loaded block"};
inline constexpr Quantity block_width{"block_width", dim::length, range::positive,
                                      "width of the loaded block"};
inline constexpr auto weight =
    Quantity{"weight", dim::line_load, range::non_negative, "weight of the block per length"}
        .or_else(0);
inline constexpr auto k_support = Quantity{"k_support", dim::per_volume, range::non_negative,
                                           "modulus of the support under the block"}
                                      .or_else(0);
inline constexpr auto test = choice("test", "kind of shear test", tests);
inline constexpr Quantity load{"load", dim::force, range::finite, "load on the bar"};
inline constexpr Quantity distance{"distance", dim::length, range::non_negative,
                                   "distance of the load from the face"};
inline constexpr Quantity held_deflection{"held_deflection", dim::length, range::finite,
                                          "deflection in the held block"};
inline constexpr Quantity held_moment{"held_moment", dim::moment, range::finite,
                                      "moment at the held block's face"};
inline constexpr Quantity load_deflection{"load_deflection", dim::length, range::finite,
                                          "deflection under the load"};
inline constexpr Quantity residuals{"residuals", dim::length, range::finite,
                                    "measured less fitted deflection", "reading"};
inline constexpr Quantity rms{"rms", dim::length, range::finite,
                              "root mean square of the residuals"};

inline constexpr Condition short_block{
    bad, "{block_length}, too short for the bar in it: {bar.embedment}"};
inline constexpr Condition below_gap_deflection{
    bad,
    "{relative_deflection}, no more than the bar's own bending and shear across the gap, so no k "
    "can explain it"};
inline constexpr Condition against_shear{
    bad, "{deflection} and {shear}, but both must be of one sign and not 0"};
inline constexpr Condition no_dowel_shear{
    bad, "{relative_deflection}, at which the dowel carries no shear in its direction: {shear}"};
inline constexpr Condition few_readings{bad,
                                        "a fit needs readings at two or more different x, and a "
                                        "deflection in the direction of the load"};
inline constexpr Condition no_fit{Condition::no_solution, "no foundation fits these readings"};

}  // namespace springbed::declared::dowel
