// What the C interface costs. Each time is the least of many rounds, in which the two rivals
// alternate. Fails only if their answers differ.
#include <algorithm>
#include <chrono>
#include <random>

#include "batch/method.hpp"
#include "check.hpp"

namespace {

using springbed::Index;
using Vector = std::vector<double>;

struct Elements {
  Vector length, EI, k;
};

/// With βL from 1 to 10, where the closed form is accurate.
Elements draw(Index count) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> uniform(1, 10);
  Elements e;
  for (Index i = 0; i < count; ++i) {
    e.EI.push_back(1e3 * uniform(random));
    e.k.push_back(1e2 * uniform(random));
    e.length.push_back(uniform(random) / std::pow(e.k.back() / (4 * e.EI.back()), 0.25));
  }
  return e;
}

[[gnu::noinline]] void closed_form(double length, double EI, double k, double* K) {
  const double beta = std::sqrt(std::sqrt(k / (4 * EI))), x = beta * length;
  const double S = std::sinh(x), C = std::cosh(x), s = std::sin(x), c = std::cos(x);
  const double f1 = 2 * EI * beta / (S * S - s * s), f2 = f1 * beta, f3 = 2 * f2 * beta;
  const double ww = f3 * (S * C + s * c), wt = f2 * (S * S + s * s), tt = f1 * (S * C - s * c);
  const double far_ww = -f3 * (S * c + C * s), far_wt = 2 * f2 * S * s,
               far_tt = f1 * (C * s - S * c);
  const double rows[4][4] = {{ww, wt, far_ww, far_wt},
                             {wt, tt, -far_wt, far_tt},
                             {far_ww, -far_wt, ww, -wt},
                             {far_wt, far_tt, -wt, tt}};
  std::memcpy(K, rows, sizeof rows);
}

void run_kernel(void (*kernel)(const springbed::Slice&), const Elements& e, Index count,
                double* K) {
  using springbed::Column;
  springbed::Findings findings;
  const double rigid = INFINITY;
  for (Index first = 0; first < count; first += springbed::max_slice) {
    const Column inputs[] = {{&e.length[first], Column::adjacent, 1, 0, 1, 0, nullptr},
                             {&e.EI[first], Column::adjacent, 1, 0, 1, 0, nullptr},
                             {&e.k[first], Column::adjacent, 1, 0, 1, 0, nullptr},
                             {&zero, Column::alike, 1, 0, 1, 0, nullptr},
                             {&rigid, Column::alike, 1, 0, 1, 0, nullptr},
                             {&zero, Column::alike, 1, 0, 1, 0, nullptr}};
    const springbed::Target output{K + 16 * first, 16};
    kernel({first,
            std::min(springbed::max_slice, count - first),
            inputs,
            &output,
            &findings,
            nullptr,
            nullptr,
            nullptr,
            {}});
  }
  CHECK(findings.error.condition == nullptr);
}

template <class Ours, class Rival>
void compare(const char* name, Index count, double target, Ours ours, Rival rival) {
  Vector K(16 * count);
  rival(K.data());
  const Vector expected = K;
  std::fill(K.begin(), K.end(), NAN);
  ours(K.data());
  Index wrong = 0;
  for (Index i = 0; i < 16 * count; ++i) {
    wrong += !(std::abs(K[i] - expected[i]) <= 1e-11 * expected[i - i % 16]);
  }
  CHECK(wrong == 0);

  const auto time = [&](auto function) {
    const auto start = std::chrono::steady_clock::now();
    function(K.data());
    return std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start)
        .count();
  };
  double our_time = INFINITY, rival_time = INFINITY;
  for (Index round = 0; round < 50 + 2'000'000 / count; ++round) {
    our_time = std::min(our_time, time(ours));
    rival_time = std::min(rival_time, time(rival));
  }
  std::printf("%-24s %7td %8.1f %9.1f %6.2f %7.2f\n", name, count, our_time / count,
              rival_time / count, our_time / rival_time, target);
}

}  // namespace

int main() {
  const auto kernel =
      springbed::find_method("elements.stiffness")->steps[0].run[springbed::active_rank()];
  const Elements e = draw(100'000);
  std::printf("springbed %s, %s kernels, ns per matrix\n", springbed_version(), springbed_simd());
  std::puts("                           cases     ours     rival  ratio  target");
  for (const Index n : {1024, 100'000}) {
    compare(
        "batch against kernel", n, 1.1,
        [&](double* K) {
          OK(springbed_stiffness_batch(n, each(e.length), each(e.EI), each(e.k), none, none, K,
                                       &message));
        },
        [&](double* K) { run_kernel(kernel, e, n, K); });
  }
  constexpr Index n = 1024;
  compare(
      "one against closed form", n, 1.5,
      [&](double* K) {
        for (Index i = 0; i < n; ++i) {
          OK(springbed_stiffness(e.length[i], e.EI[i], e.k[i], 0, INFINITY, K + 16 * i, &message));
        }
      },
      [&](double* K) {
        for (Index i = 0; i < n; ++i) closed_form(e.length[i], e.EI[i], e.k[i], K + 16 * i);
      });
  return failures != 0;
}
