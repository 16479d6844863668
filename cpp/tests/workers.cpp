// Every method gives the same bits on three workers as on one, and costly cases are shared.
#include <chrono>
#include <ctime>

#include "check.hpp"
#include "samples.hpp"

#if defined(__GLIBC__)
#include <pthread.h>
#endif

namespace {

using springbed::Call;

/// The processor time of threads other than this one.
double helpers_seconds() {
  timespec all{}, own{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &all);
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &own);
  return static_cast<double>(all.tv_sec - own.tv_sec) +
         1e-9 * static_cast<double>(all.tv_nsec - own.tv_nsec);
}

std::vector<Call::Values> results(Call& call, int workers) {
  call.run(workers);
  std::vector<Call::Values> found;
  for (std::size_t i = 0; const char* name = springbed_result(call.handle(), i); ++i) {
    if (springbed_get(call.handle(), name, nullptr) != nullptr) found.push_back(call.get(name));
  }
  return found;
}

/// As some methods are under a sanitizer. Their cases are shared one by one, so a few will do.
bool is_slow(Call& call) {
  const auto start = std::chrono::steady_clock::now();
  call.run(1);
  return std::chrono::steady_clock::now() - start > std::chrono::milliseconds(5);
}

/// Makes a batch out of the first input that can be one, and says whether there is any.
bool widen(Call& call, const std::string& method, std::size_t cases) {
  for (std::size_t i = 0; const char* input = springbed_input(call.handle(), i); ++i) {
    Sample sample = sample_of(method, input);
    if (sample.choice != nullptr) continue;
    if (sample.shape.empty()) sample.shape = {1};
    sample.shape.insert(sample.shape.begin(), cases);
    const std::size_t size = sample.values.size();
    for (std::size_t j = size; j < cases * size; ++j)
      sample.values.push_back(sample.values[j - size] * (1 + 1e-6));
    give(call, input, sample);
    if (springbed_run(call.handle(), 1, nullptr) >= 0) return true;
    springbed_set(call.handle(), input, nullptr, 0, nullptr, nullptr);
    complete(call, method);
  }
  return false;
}

}  // namespace

int main() {
#if defined(__GLIBC__)
  // The default stack of musl, which the workers must not depend on.
  pthread_attr_t small;
  pthread_attr_init(&small);
  pthread_attr_setstacksize(&small, std::size_t{128} << 10);
  CHECK(pthread_setattr_default_np(&small) == 0);
#endif
  for (std::size_t m = 0; const char* method = springbed_method(m); ++m) {
    Sampled sampled(method);
    const std::string name = method;
    const bool takes_only_a_solution = name.find(".extremes") == name.find('.') ||
                                       name.ends_with("_zones") || name.ends_with(".pulls");
    check(__LINE__,
          widen(sampled.call, name, is_slow(sampled.call) ? 4 : 70) || takes_only_a_solution,
          method);
    check(__LINE__, results(sampled.call, 3) == results(sampled.call, 1), method);
  }

  // A long beam that lifts off takes far longer than its declared cost.
  Call beams("beam.solve");
  beams.set("edges", {0, 300}).set("EI", Call::Values(32, 2e4), {32, 1}).set("k", 3e4);
  beams.choose("tensionless", "true").set("force.x", {20, 150, 290}).set("force.value", 400);
  beams.set("line_load.x_start", 0).set("line_load.x_end", 300).set("line_load.q_start", 0.1);
  const double before = helpers_seconds();
  beams.run(2);
  CHECK(helpers_seconds() > before + 1e-5);
  return failures != 0;
}
