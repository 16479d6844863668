#include "c/typed.hpp"
#include "elements/parameters.hpp"
#include "elements/single.hpp"

using namespace springbed;
using namespace springbed::c;
namespace element = declared::elements;

springbed_status springbed_stiffness(double length, double EI, double k, double k_shear, double GA,
                                     double* matrix, springbed_message* message) {
  const QuietArithmetic quiet;
  if (matrix != nullptr && single::stiffness(length, EI, k, k_shear, GA, matrix))
    return succeed(message);
  return springbed_stiffness_batch(1, shared(length), shared(EI), shared(k), shared(k_shear),
                                   shared(GA), matrix, message);
}

springbed_status springbed_load_vector(double length, double EI, double k, double q_start,
                                       double q_end, double k_shear, double GA, double* loads,
                                       springbed_message* message) {
  const QuietArithmetic quiet;
  if (loads != nullptr && single::load_vector(length, EI, k, q_start, q_end, k_shear, GA, loads))
    return succeed(message);
  return springbed_load_vector_batch(1, shared(length), shared(EI), shared(k), shared(q_start),
                                     shared(q_end), shared(k_shear), shared(GA), loads, message);
}

springbed_status springbed_stiffness_batch(size_t count, springbed_values length,
                                           springbed_values EI, springbed_values k,
                                           springbed_values k_shear, springbed_values GA,
                                           double* matrices, springbed_message* message) {
  return guarded(message, [&] {
    return Typed("elements.stiffness", count)
        .set({{element::length, length},
              {element::EI, EI},
              {element::k, k},
              {element::k_shear, k_shear},
              {element::GA, GA}})
        .run({{element::matrix, buffer("matrices", matrices, count)}}, message);
  });
}

springbed_status springbed_load_vector_batch(size_t count, springbed_values length,
                                             springbed_values EI, springbed_values k,
                                             springbed_values q_start, springbed_values q_end,
                                             springbed_values k_shear, springbed_values GA,
                                             double* loads, springbed_message* message) {
  return guarded(message, [&] {
    return Typed("elements.load_vector", count)
        .set({{element::length, length},
              {element::EI, EI},
              {element::k, k},
              {element::q_start, q_start},
              {element::q_end, q_end},
              {element::k_shear, k_shear},
              {element::GA, GA}})
        .run({{element::loads, buffer("loads", loads, count)}}, message);
  });
}

springbed_status springbed_semi_infinite_stiffness_batch(size_t count, springbed_values EI,
                                                         springbed_values k,
                                                         springbed_values k_shear,
                                                         springbed_values GA, double* matrices,
                                                         springbed_message* message) {
  return guarded(message, [&] {
    return Typed("elements.semi_infinite_stiffness", count)
        .set({{element::EI, EI}, {element::k, k}, {element::k_shear, k_shear}, {element::GA, GA}})
        .run({{element::matrix, buffer("matrices", matrices, count)}}, message);
  });
}

springbed_status springbed_cubic_stiffness_batch(size_t count, springbed_values length,
                                                 springbed_values EI, springbed_values k,
                                                 springbed_values k_shear, double* matrices,
                                                 springbed_message* message) {
  return guarded(message, [&] {
    return Typed("elements.cubic_stiffness", count)
        .set({{element::length, length},
              {element::EI, EI},
              {element::k, k},
              {element::k_shear, k_shear}})
        .run({{element::matrix, buffer("matrices", matrices, count)}}, message);
  });
}

springbed_status springbed_layered_stiffness_batch(size_t count, springbed_values length,
                                                   springbed_values EI_top,
                                                   springbed_values EI_bottom,
                                                   springbed_values k_between,
                                                   springbed_values k_below, double* matrices,
                                                   springbed_message* message) {
  return guarded(message, [&] {
    return Typed("elements.layered_stiffness", count)
        .set({{element::length, length},
              {element::EI_top, EI_top},
              {element::EI_bottom, EI_bottom},
              {element::k_between, k_between},
              {element::k_below, k_below}})
        .run({{element::matrix, buffer("matrices", matrices, count)}}, message);
  });
}
