// What a user who wants speed would write: plain loops that GCC vectorises with glibc's libmvec.
// They check nothing, and hold only for the benchmarks' cases. plain.py builds and calls them.
//
// Results with an axis run by plate, anchor or entry, and then by case. A cosine is written as a
// shifted sine, since GCC would join the two into a sincos that it cannot vectorise.
#include <math.h>

#define IN const double* restrict
#define OUT double* restrict
#define INLINE static inline __attribute__((always_inline))

typedef struct {
  double sh, ch, s, c;  // the hyperbolic and circular functions of βL, times exp(-βL)
} Waves;

INLINE Waves waves(double angle) {
  const double e = exp(-angle), sh = 0.5 - 0.5 * e * e;
  return (Waves){sh, 1 - sh, e * sin(angle), e * sin(angle + M_PI / 2)};
}

typedef struct {
  double k11, k12, k13, k14, k22, k24;
} Entries;

INLINE Entries element(double length, double EI, double k) {
  const double beta = sqrt(sqrt(k / (4 * EI)));
  const Waves w = waves(beta * length);
  const double first = 2 * EI * beta / (w.sh * w.sh - w.s * w.s);
  const double second = first * beta, third = 2 * second * beta;
  return (Entries){third * (w.sh * w.ch + w.s * w.c),  second * (w.sh * w.sh + w.s * w.s),
                   -third * (w.ch * w.s + w.sh * w.c), 2 * second * w.sh * w.s,
                   first * (w.sh * w.ch - w.s * w.c),  first * (w.ch * w.s - w.sh * w.c)};
}

void packed(long n, IN length, IN EI, IN k, OUT out) {
#pragma omp simd
  for (long s = 0; s < n; s++) {
    const Entries e = element(length[s], EI[s], k[s]);
    out[s] = e.k11, out[n + s] = e.k12, out[2 * n + s] = e.k13;
    out[3 * n + s] = e.k14, out[4 * n + s] = e.k22, out[5 * n + s] = e.k24;
  }
}

void matrices(long n, IN length, IN EI, IN k, OUT out) {
#pragma omp simd
  for (long s = 0; s < n; s++) {
    const Entries e = element(length[s], EI[s], k[s]);
    double* const m = out + 16 * s;
    m[0] = e.k11, m[1] = e.k12, m[2] = e.k13, m[3] = e.k14;
    m[4] = e.k12, m[5] = e.k22, m[6] = -e.k14, m[7] = e.k24;
    m[8] = e.k13, m[9] = -e.k14, m[10] = e.k11, m[11] = -e.k12;
    m[12] = e.k14, m[13] = e.k24, m[14] = -e.k12, m[15] = e.k22;
  }
}

enum { chunk = 256 };  // of cases whose temporaries stay in the first cache

// The lower bands of one beam of n spans.
void assemble(long n, IN edges, IN EI, IN k, OUT out) {
  double *main = out, *second = out + 2 * (n + 1), *third = second + 2 * (n + 1),
         *fourth = third + 2 * (n + 1);
  double ww[chunk + 1] = {0}, wt[chunk + 1] = {0}, tt[chunk + 1] = {0}, across[chunk];
  for (long first = 0; first < n; first += chunk) {
    const long count = n - first < chunk ? n - first : chunk;
#pragma omp simd
    for (long i = 0; i < count; i++) {
      const long s = first + i;
      const Entries e = element(edges[s + 1] - edges[s], EI[s], k[s]);
      ww[i + 1] = e.k11, wt[i + 1] = e.k12, tt[i + 1] = e.k22, across[i] = e.k14;
      third[2 * s] = e.k13, third[2 * s + 1] = e.k24;
      fourth[2 * s] = e.k14, fourth[2 * s + 1] = 0;
    }
#pragma omp simd
    for (long i = 0; i < count; i++) {
      const long s = first + i;
      main[2 * s] = ww[i] + ww[i + 1], main[2 * s + 1] = tt[i] + tt[i + 1];
      second[2 * s] = wt[i + 1] - wt[i], second[2 * s + 1] = -across[i];
    }
    ww[0] = ww[count], wt[0] = wt[count], tt[0] = tt[count];
  }
  main[2 * n] = ww[0], main[2 * n + 1] = tt[0], second[2 * n] = -wt[0], second[2 * n + 1] = 0;
  third[2 * n] = third[2 * n + 1] = fourth[2 * n] = fourth[2 * n + 1] = 0;
}

INLINE double corner(double a, double b) {
  const double t = a * b / sqrt(a * a + b * b + 1);
  return atan(t) + t * (1 / (a * a + 1) + 1 / (b * b + 1));
}

void rectangle(long n, double x0, double y0, double x1, double y1, double pressure, IN x, IN y,
               IN z, OUT out) {
#pragma omp simd
  for (long s = 0; s < n; s++) {
    const double per_z = 1 / z[s], a = (x0 - x[s]) * per_z, b = (x1 - x[s]) * per_z;
    const double c = (y0 - y[s]) * per_z, d = (y1 - y[s]) * per_z;
    out[s] = pressure / (2 * M_PI) * (corner(a, c) - corner(a, d) - corner(b, c) + corner(b, d));
  }
}

// Six vertices, anticlockwise. Each side gives the solid angle of a triangle, and a line integral.
void hexagon(long n, IN vertices, double pressure, IN x, IN y, IN z, OUT out) {
#pragma omp simd
  for (long s = 0; s < n; s++) {
    const double zz = z[s] * z[s];
    double ax = vertices[10] - x[s], ay = vertices[11] - y[s], a = sqrt(ax * ax + ay * ay + zz);
    double sum = 0;
#pragma GCC unroll 6
    for (int i = 0; i < 6; i++) {
      const double bx = vertices[2 * i] - x[s], by = vertices[2 * i + 1] - y[s];
      const double b = sqrt(bx * bx + by * by + zz), cross = ax * by - ay * bx;
      const double both = a * b + ax * bx + ay * by + zz, deep = z[s] * (a + b);
      sum += 2 * atan(cross / (both + deep)) + cross * deep / (a * b * both);
      ax = bx, ay = by, a = b;
    }
    out[s] = pressure / (2 * M_PI) * sum;
  }
}

// Four plates, each with the force K x^power.
void plates(long n, IN far, IN K, IN rod, double power, OUT movement, OUT force, OUT displacement,
            OUT load) {
#pragma omp simd
  for (long s = 0; s < n; s++) {
    double x = far[s], P = 0;
#pragma GCC unroll 4
    for (int i = 0; i < 4; i++) {
      const double added = K[i] * exp(power * log(x));
      movement[i * n + s] = x, force[i * n + s] = added;
      P += added;
      x += P * rod[i];
    }
    displacement[s] = x, load[s] = P;
  }
}

// The head's displacement if its load is given, and otherwise its load, to 1e-10. It is Newton's
// method in logarithms from an upper bound, and the last step corrects the answer to first order.
void plates_inverse(long n, long load_is_given, IN given, IN K, IN rod, double power, OUT out) {
  double total = 0, stretch = 0, log_far[chunk];
  for (int i = 0; i < 4; i++) total += K[i], stretch += total * rod[i];
  const double scale = load_is_given ? total : stretch;
  for (long first = 0; first < n; first += chunk) {
    const long count = n - first < chunk ? n - first : chunk;
#pragma omp simd
    for (long s = 0; s < count; s++) log_far[s] = log(given[first + s] / scale) / power;
    for (double worst = 1; worst > 1e-5;) {
      worst = 0;
#pragma omp simd reduction(max : worst)
      for (long s = 0; s < count; s++) {
        double x = exp(log_far[s]), dx = x, P = 0, dP = 0;
#pragma GCC unroll 4
        for (int i = 0; i < 4; i++) {
          const double added = K[i] * exp(power * (i == 0 ? log_far[s] : log(x)));
          P += added, dP += power * added * (i == 0 ? 1 : dx / x);
          x += P * rod[i], dx += dP * rod[i];
        }
        const double value = load_is_given ? P : x, slope = load_is_given ? dP : dx;
        const double error = log(given[first + s] / value), step = error * value / slope;
        out[first + s] = load_is_given ? x + step * dx : P + step * dP;
        log_far[s] += step;
        worst = fmax(worst, fabs(error));
      }
    }
  }
}

// Eight anchors. The movements are stored unless there is no room for them.
INLINE void march(long n, IN end_movement, IN strain, IN AE, IN gap, double stiffness,
                  double capacity, OUT force, OUT movement, int has_room) {
#pragma omp simd
  for (long s = 0; s < n; s++) {
    double u = end_movement[s], slope = strain[s];
    const double per_AE = 1 / AE[s];
#pragma GCC unroll 8
    for (int i = 0; i < 8; i++) {
      u -= slope * gap[i];
      const double P = fmin(fmax(stiffness * u, 0), capacity);
      force[i * n + s] = P;
      if (has_room) movement[i * n + s] = u;
      slope -= P * per_AE;
    }
  }
}

void march_forces(long n, IN end_movement, IN strain, IN AE, IN gap, double stiffness,
                  double capacity, OUT force) {
  march(n, end_movement, strain, AE, gap, stiffness, capacity, force, 0, 0);
}

void march_both(long n, IN end_movement, IN strain, IN AE, IN gap, double stiffness,
                double capacity, OUT force, OUT movement) {
  march(n, end_movement, strain, AE, gap, stiffness, capacity, force, movement, 1);
}

typedef struct {
  double E, poisson, slab_poisson, strength, joint_width;
} Materials;

// An elliptical bar on springs, in inches and pounds, with k by Lorenz's Eq. 2-14. The twelve
// results are those of plain.DOWEL_RESULTS.
INLINE void dowel(long n, long s, Materials m, double d, double h, double length, double thickness,
                  double slab_E, double V, OUT out) {
  const double area = M_PI / 4 * d * h, dd = d * d, hh = h * h, EI = m.E / 16 * area * hh;
  const double k = (1.2 * exp(thickness / -7) + 0.8) * slab_E /
                   (1 - m.slab_poisson * m.slab_poisson) *
                   exp(log(slab_E / 16 * dd * dd / EI) / 12);
  const double beta = sqrt(sqrt(k / (4 * EI))), c = m.joint_width, arm = 0.5 * c * beta;
  const Waves w = waves(beta * length);
  const double scale = 2 * V * beta / (k * (w.sh * w.sh - w.s * w.s));
  const double both = w.sh * w.sh + w.s * w.s;
  const double face = scale * (w.sh * w.ch - w.s * w.c + arm * both);
  const double turn = -scale * beta * (both + 2 * arm * (w.sh * w.ch + w.s * w.c));
  const double nu = m.poisson, uniform = k * face / d, peak = uniform / sqrt(0.6);
  const double per_GA = ((40 + 37 * nu) * hh * hh + (16 + 10 * nu) * hh * dd + nu * dd * dd) /
                        (6 * m.E * area * hh * (3 * hh + dd));
  out[s] = k, out[n + s] = V, out[2 * n + s] = 0.5 * c * V;
  out[3 * n + s] = face, out[4 * n + s] = turn;
  out[5 * n + s] = 2 * face - c * turn + V * c * (c * c / (12 * EI) + per_GA);
  out[6 * n + s] = k * face, out[7 * n + s] = uniform, out[8 * n + s] = 4 / M_PI * uniform;
  out[9 * n + s] = peak, out[10 * n + s] = fabs(peak) / (0.45 * m.strength);
  out[11 * n + s] = 3 * fabs(uniform) / ((4 - d) * m.strength);
}

void dowels(long n, IN materials, IN width, IN height, IN embedment, IN thickness, IN slab_E,
            IN shear, OUT out) {
  const Materials m = *(const Materials*)materials;
#pragma omp simd
  for (long s = 0; s < n; s++)
    dowel(n, s, m, width[s], height[s], embedment[s], thickness[s], slab_E[s], shear[s], out);
}

// Twelve dowels under two wheels, by Friberg's shares. `more` takes the worst dowel's index, the
// radius of relative stiffness and the joint's stiffness.
void joints(long n, IN materials, IN width, IN height, double embedment, IN thickness,
            double slab_E, IN k_subgrade, IN positions, IN wheels, IN loads, OUT out, OUT shears,
            OUT more) {
  const Materials m = *(const Materials*)materials;
  const double plate = slab_E / (12 * (1 - m.slab_poisson * m.slab_poisson));
#pragma omp simd
  for (long s = 0; s < n; s++) {
    const double t = thickness[s], radius = sqrt(sqrt(plate * t * t * t / k_subgrade[s]));
    const double a = wheels[2 * s], b = wheels[2 * s + 1];
    double sum_a = 0, sum_b = 0, worst = 0, index = 0;
#pragma GCC unroll 12
    for (int i = 0; i < 12; i++) {
      sum_a += fmax(radius - fabs(positions[i] - a), 0);
      sum_b += fmax(radius - fabs(positions[i] - b), 0);
    }
    const double scale_a = 0.5 * loads[0] / sum_a, scale_b = 0.5 * loads[1] / sum_b;
#pragma GCC unroll 12
    for (int i = 0; i < 12; i++) {
      const double V = scale_a * fmax(radius - fabs(positions[i] - a), 0) +
                       scale_b * fmax(radius - fabs(positions[i] - b), 0);
      shears[i * n + s] = V;
      index = V > worst ? i : index;
      worst = fmax(worst, V);
    }
    dowel(n, s, m, width[s], height[s], embedment, t, slab_E, worst, out);
    more[s] = index, more[n + s] = radius;
    more[2 * n + s] = 11 * worst / (out[5 * n + s] * (positions[11] - positions[0]));
  }
}

enum { points = 64 };

// Lorenz's Eqs. 3-15 and 3-17 below each of n Winkler dowels, in closed form across the width.
// Along the bar all depths share one Gauss rule on [0, 1], stretched by x = scale sinh t to suit
// the shallowest, which is the first. It has the fewest points that match springbed's accuracy.
void below(long n, IN width, IN EI, IN k, double length, double shear, double joint_width,
           double poisson, long depths, IN z, IN nodes, IN weights, OUT zz, OUT yy) {
  const double a = (1 - 2 * poisson) / (2 - 2 * poisson), scale = z[0] * sqrt(a);
  const double last = asinh(length / scale);
  double x[points], dx[points], force[points];
#pragma omp simd
  for (int i = 0; i < points; i++) {
    const double e = 0.5 * exp(last * nodes[i]);
    x[i] = scale * (e - 0.25 / e), dx[i] = scale * (e + 0.25 / e) * last * weights[i];
  }
  for (long s = 0; s < n; s++) {
    // Hetényi's initial parameters, from the deflection and the slope at the face.
    const double beta = sqrt(sqrt(k[s] / (4 * EI[s]))), arm = 0.5 * joint_width * beta;
    const Waves w = waves(beta * length);
    const double both = w.sh * w.sh + w.s * w.s, divisor = w.sh * w.sh - w.s * w.s;
    const double face = (w.sh * w.ch - w.s * w.c + arm * both) / divisor;
    const double turn = -(both + 2 * arm * (w.sh * w.ch + w.s * w.c)) / divisor;
    const double b = 0.5 * width[s];
#pragma omp simd
    for (int i = 0; i < points; i++) {
      const double t = beta * x[i], e = 0.5 * exp(t), sh = e - 0.25 / e, ch = e + 0.25 / e;
      const double sine = sin(t), cosine = sin(t + M_PI / 2);
      force[i] = shear * beta / M_PI * dx[i] *
                 (face * ch * cosine + 0.5 * turn * (ch * sine + sh * cosine) + arm * sh * sine +
                  0.5 * (ch * sine - sh * cosine));
    }
    for (long j = 0; j < depths; j++) {
      const double z2 = z[j] * z[j];
      double vertical = 0, lateral = 0;
#pragma omp simd reduction(+ : vertical, lateral)
      for (int i = 0; i < points; i++) {
        const double x2 = x[i] * x[i], c2 = x2 + a * z2, e2 = x2 + z2;
        const double S2 = c2 + b * b, R = sqrt(e2 + b * b);
        const double spread = z[j] / (c2 * c2 * S2 * sqrt(S2));
        vertical += force[i] * spread * (2 * b * b + 3 * c2);
        lateral += force[i] * (spread * c2 * b * b -
                               (1 - 2 * poisson) * (z[j] * R - x2) / (e2 * R * (R + z[j])));
      }
      zz[s * depths + j] = vertical * sqrt(a) * z2, yy[s * depths + j] = lateral;
    }
  }
}
