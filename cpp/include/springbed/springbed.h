/* springbed's C interface. Names, signs, dimensions and ranges are those of the Python package.
 *
 * springbed_open and its companions reach every method by name. The typed functions after them are
 * shorter ways to some. Every function is re-entrant and lets no exception through. After an error
 * its results may be partly written. */
#ifndef SPRINGBED_H
#define SPRINGBED_H

#include <stddef.h>

/* Later versions only add functions and types. Those here keep their form and meaning. */
#define SPRINGBED_INTERFACE_VERSION 2

#if defined(_WIN32) && defined(springbed_EXPORTS) /* which CMake defines for the DLL itself */
#define SPRINGBED_API __declspec(dllexport)
#elif defined(__GNUC__) && !defined(_WIN32)
#define SPRINGBED_API __attribute__((visibility("default")))
#else
#define SPRINGBED_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* NOLINTBEGIN(modernize-use-using, performance-enum-size) */

typedef enum {
  SPRINGBED_OK = 0,
  SPRINGBED_RANGE_WARNING = 1, /* the results are there, but beyond an empirical formula's range */
  SPRINGBED_INPUT_ERROR = -1,
  SPRINGBED_SOLVE_ERROR = -2,
  SPRINGBED_MEMORY_ERROR = -3,
  SPRINGBED_INTERNAL_ERROR = -4
} springbed_status;

/* Receives the cause of any status but SPRINGBED_OK, and is otherwise emptied. Pass NULL to do
 * without. */
typedef struct {
  char text[512];
} springbed_message;

/* One input over a batch: case i reads data[i * stride], so a stride of 0 shares one value. Where
 * a case has a value per anchor or plate, those follow one another from there. NULL data leaves
 * out an input that is marked optional. */
typedef struct {
  const double* data;
  ptrdiff_t stride;
} springbed_values;

SPRINGBED_API int springbed_interface_version(void);
SPRINGBED_API const char* springbed_version(void);
/* "scalar", "baseline", "avx2" or "avx512"; NULL if the variable SPRINGBED_SIMD is invalid. */
SPRINGBED_API const char* springbed_simd(void);

/* A method with its inputs and results, for one thread at a time. Arrays are in C order, and
 * broadcast as in NumPy: the cases' axes come first, and then any of the input's own. */
typedef struct springbed_call springbed_call;

/* For a name such as "crcp.bar_segment"; NULL if it is unknown. */
SPRINGBED_API springbed_call* springbed_open(const char* method, springbed_message* message);
SPRINGBED_API void springbed_close(springbed_call* call);

/* Every later run reads `data` where it lies; the shape is copied. NULL leaves the input out. */
SPRINGBED_API springbed_status springbed_set(springbed_call* call, const char* input,
                                             const double* data, size_t rank, const size_t* shape,
                                             springbed_message* message);
/* The same, but it appends to a list: one more polygon, say. */
SPRINGBED_API springbed_status springbed_add(springbed_call* call, const char* input,
                                             const double* data, size_t rank, const size_t* shape,
                                             springbed_message* message);
/* For a named choice, or "true" or "false" for a flag. */
SPRINGBED_API springbed_status springbed_choose(springbed_call* call, const char* input,
                                                const char* choice, springbed_message* message);
/* Inputs that are not set come from the latest run of `solved`, as the beam of "beam.moment" comes
 * from "beam.solve". That call's own inputs must then still be there. */
SPRINGBED_API springbed_status springbed_use(springbed_call* call, const springbed_call* solved,
                                             springbed_message* message);
/* Later runs write a result to the caller's `capacity` values, or with NULL to the call's own. */
SPRINGBED_API springbed_status springbed_into(springbed_call* call, const char* result,
                                              double* data, size_t capacity,
                                              springbed_message* message);
/* If on, a run solves all the cases that it can, gives NaN for the others, and has the status of
 * the first of those. */
SPRINGBED_API void springbed_keep_going(springbed_call* call, int on);

/* `workers` is a number of threads, or -1 for all cores. A further run allocates nothing, but for a
 * fault, for threads, and for the working memory of methods that mesh or search. */
SPRINGBED_API springbed_status springbed_run(springbed_call* call, int workers,
                                             springbed_message* message);

/* These are valid until the next run, and NULL if that run has no such result. A flag is 0 or 1,
 * and a state is the index of its springbed_choice. `count` may be NULL. */
SPRINGBED_API const double* springbed_get(const springbed_call* call, const char* result,
                                          size_t* count);
SPRINGBED_API const size_t* springbed_shape(const springbed_call* call, const char* result,
                                            size_t* rank);

typedef struct {
  springbed_status status;
  const char* text;
  const char* input; /* the first that it names, or NULL */
  size_t rank;
  const size_t* place; /* the index of its case, or NULL if it is of them all */
  ptrdiff_t item;      /* within the case's rows, or -1 */
} springbed_fault;

/* The latest run's errors and then its warnings; NULL beyond the last. */
SPRINGBED_API const springbed_fault* springbed_fault_at(const springbed_call* call, size_t index);

/* The names that there are, each NULL beyond the last. */
SPRINGBED_API const char* springbed_method(size_t index);
SPRINGBED_API const char* springbed_input(const springbed_call* call, size_t index);
SPRINGBED_API const char* springbed_result(const springbed_call* call, size_t index);
SPRINGBED_API const char* springbed_choice(const springbed_call* call, const char* name,
                                           size_t index);

/* The typed functions run on the calling thread, and the caller owns every buffer.
 *
 * Elements, for (w1, theta1, w2, theta2). The matrices are symmetric, so their order is of no
 * concern. GA is INFINITY for no shear deformation. A call that succeeds allocates nothing. */

SPRINGBED_API springbed_status springbed_stiffness(double length, double EI, double k,
                                                   double k_shear, double GA, double matrix[16],
                                                   springbed_message* message);
SPRINGBED_API springbed_status springbed_load_vector(double length, double EI, double k,
                                                     double q_start, double q_end, double k_shear,
                                                     double GA, double loads[4],
                                                     springbed_message* message);

/* Batches of them, with results case after case. k_shear, GA and k_below are optional. */

SPRINGBED_API springbed_status springbed_stiffness_batch(size_t count, springbed_values length,
                                                         springbed_values EI, springbed_values k,
                                                         springbed_values k_shear,
                                                         springbed_values GA,
                                                         double* matrices /* 16 each */,
                                                         springbed_message* message);
SPRINGBED_API springbed_status springbed_load_vector_batch(
    size_t count, springbed_values length, springbed_values EI, springbed_values k,
    springbed_values q_start, springbed_values q_end, springbed_values k_shear, springbed_values GA,
    double* loads /* 4 each */, springbed_message* message);
SPRINGBED_API springbed_status springbed_semi_infinite_stiffness_batch(
    size_t count, springbed_values EI, springbed_values k, springbed_values k_shear,
    springbed_values GA, double* matrices /* 4 each */, springbed_message* message);
SPRINGBED_API springbed_status springbed_cubic_stiffness_batch(
    size_t count, springbed_values length, springbed_values EI, springbed_values k,
    springbed_values k_shear, double* matrices /* 16 each */, springbed_message* message);
SPRINGBED_API springbed_status springbed_layered_stiffness_batch(
    size_t count, springbed_values length, springbed_values EI_top, springbed_values EI_bottom,
    springbed_values k_between, springbed_values k_below, double* matrices /* 64 each */,
    springbed_message* message);

/* The half-space, at `count` field points. */

typedef struct {
  double x, y, force;
} springbed_point;

typedef struct {
  double x0, y0, x1, y1, pressure;
} springbed_rectangle;

typedef struct {
  double x, y, radius, pressure;
} springbed_circle;

typedef struct {
  size_t count;
  const double* vertices; /* x and y of each in turn */
  double pressure;
} springbed_polygon;

typedef struct {
  size_t count;
  const double *x, *pressure;
  double width;
} springbed_strip;

typedef struct {
  size_t point_count;
  const springbed_point* points;
  size_t rectangle_count;
  const springbed_rectangle* rectangles;
  size_t circle_count;
  const springbed_circle* circles;
  size_t polygon_count;
  const springbed_polygon* polygons;
  size_t strip_count;
  const springbed_strip* strips;
} springbed_loads;

/* In this and the other structs of results, leave NULL what is not wanted. */
typedef struct {
  double *xx, *yy, *zz, *xy, *xz, *yz;
} springbed_stresses;

/* `parameter` is left out for the model "boussinesq" (or NULL). It is Poisson's ratio for
 * "westergaard", and the concentration factor for "frohlich". */
SPRINGBED_API springbed_status springbed_vertical_stress(size_t count, const springbed_loads* loads,
                                                         springbed_values x, springbed_values y,
                                                         springbed_values z, const char* model,
                                                         springbed_values parameter, double* zz,
                                                         springbed_message* message);
SPRINGBED_API springbed_status springbed_stress(size_t count, const springbed_loads* loads,
                                                springbed_values x, springbed_values y,
                                                springbed_values z, springbed_values poisson,
                                                const springbed_stresses* results,
                                                springbed_message* message);
SPRINGBED_API springbed_status springbed_deflection(size_t count, const springbed_loads* loads,
                                                    springbed_values x, springbed_values y,
                                                    springbed_values z, springbed_values E,
                                                    springbed_values poisson, double* deflection,
                                                    springbed_message* message);

/* Dowels. */

typedef struct {
  const char* units; /* "in-lb", "in-kip", "ft-lb", "ft-kip", "mm-N", "m-N" or "m-kN" */
  const char* model; /* "winkler" (or NULL), "semi-infinite", "winkler-shear" or "vlasov" */
  springbed_values width, embedment, bar_E, bar_poisson;
  springbed_values thickness, slab_E, slab_poisson;
  springbed_values shear, joint_width;
  springbed_values height, bar_G, strength, k, k_shear, support_modulus,
      safety_factor; /* optional */
} springbed_dowel;

typedef struct {
  double *k, *k_shear, *gamma, *deflection, *rotation, *relative_deflection, *reaction;
  double *uniform_bearing_stress, *radial_bearing_stress, *bearing_stress;
  double *utilisation, *aci_utilisation; /* these need a strength */
} springbed_dowel_results;

SPRINGBED_API springbed_status springbed_dowel_analyze(size_t count, const springbed_dowel* dowel,
                                                       const springbed_dowel_results* results,
                                                       springbed_message* message);

/* End anchors. `movement` and `force` take a value per anchor for each case; either may be NULL. */

typedef struct {
  size_t anchor_count;
  springbed_values strain, AE;
  springbed_values positions, stiffness, capacity; /* per anchor */
} springbed_end_anchors;

/* A curve that all cases share, in place of one coefficient or stiffness. */
typedef struct {
  size_t count;
  const double *x, *y;
} springbed_curve;

SPRINGBED_API springbed_status springbed_end_anchors_march(size_t count,
                                                           const springbed_end_anchors* anchors,
                                                           springbed_values end_movement,
                                                           double* movement, double* force,
                                                           springbed_message* message);
/* Give either `friction` or a `curve` of it against movement. `fixity` may be NULL too. */
SPRINGBED_API springbed_status springbed_end_anchors_solve(
    size_t count, const springbed_end_anchors* anchors, springbed_values weight,
    springbed_values friction, const springbed_curve* curve, double* end_movement, double* fixity,
    double* movement, double* force, springbed_message* message);

/* Anchored footings. */

typedef enum {
  SPRINGBED_IN_CONTACT,
  SPRINGBED_LIFTED_OFF,
  SPRINGBED_ANCHORS_SLACK,
  SPRINGBED_ANCHOR_FAILURE, /* a failure is no error; its displacement and forces are NaN */
  SPRINGBED_BEARING_FAILURE
} springbed_footing_state;

typedef struct {
  springbed_values prestress, k_anchor;
  springbed_values k_subgrade;                                     /* or else */
  const springbed_curve* curve;                                    /* of force against settlement */
  springbed_values k_unloading, anchor_capacity, bearing_capacity; /* optional */
} springbed_footing;

typedef struct {
  double *displacement, *anchor_force, *contact_force;
  int* state; /* a springbed_footing_state */
} springbed_footing_results;

SPRINGBED_API springbed_status springbed_footing_respond(size_t count,
                                                         const springbed_footing* footing,
                                                         springbed_values uplift,
                                                         const springbed_footing_results* results,
                                                         springbed_message* message);

/* Anchor plates in series, from the far plate to the head. */

typedef struct {
  const char* units;
  size_t plate_count;
  springbed_values width, height, depth, rod_lengths, rod_EA, cohesion,
      friction_angle;            /* per plate */
  springbed_values k1, exponent; /* per plate, optional */
} springbed_plates;

typedef struct {
  double *head_displacement, *head_load, *secant_stiffness, *tangent_stiffness;
  double *movement, *force, *rotation; /* per plate */
} springbed_plates_results;

/* `given` says what `values` are: "far_movement", "head_displacement" or "head_load". */
SPRINGBED_API springbed_status springbed_plates_respond(size_t count,
                                                        const springbed_plates* plates,
                                                        const char* given, springbed_values values,
                                                        const springbed_plates_results* results,
                                                        springbed_message* message);

/* NOLINTEND(modernize-use-using, performance-enum-size) */

#ifdef __cplusplus
}
#endif

#endif
