// Every method, through C, with inputs that are missing, misshapen or extreme. Each array is
// exactly as large as its shape, so that the sanitizers see any step beyond it.
#include <algorithm>
#include <random>
#include <utility>

#include "check.hpp"
#include "samples.hpp"

namespace {

using springbed::Call;

std::mt19937 random_bits(1);  // NOLINT(bugprone-random-generator-seed)

template <class T>
T any_of(const std::vector<T>& options) {
  return options[random_bits() % options.size()];
}

void misuse(Call& call, const std::string& method, const char* input) {
  Sample sample = sample_of(method, input);
  const unsigned how = random_bits() % 8;
  if (how == 0) return void(springbed_set(call.handle(), input, nullptr, 0, nullptr, nullptr));
  const char* const choice = springbed_choice(call.handle(), input, random_bits() % 3);
  if (choice != nullptr && how < 6) return void(call.choose(input, choice));
  if (sample.values.empty()) sample = {{1}};
  if (how >= 2 && how <= 4) {
    if (how == 2) sample.shape.clear();
    for (unsigned more = 1 + random_bits() % 2; more > 0; --more)
      sample.shape.insert(sample.shape.begin(), any_of<std::size_t>({0, 1, 2, 3, 3, 19}));
    std::size_t count = 1;
    for (const std::size_t length : sample.shape) count *= length;
    const Call::Values pattern = std::exchange(sample.values, Call::Values(count));
    for (std::size_t i = 0; i < count; ++i) sample.values[i] = pattern[i % pattern.size()];
  }
  if (how >= 4 && how <= 6 && !sample.values.empty()) {
    sample.values[random_bits() % sample.values.size()] =
        any_of<double>({0, -1, 0.5, 7, 1e9, 1e-300, 1e300, -1e300, 5e-324, INFINITY, NAN});
  }
  sample.choice = nullptr;
  if (random_bits() % 6 != 0) return give(call, input, sample);
  try {
    call.add(input, sample.values, sample.shape);
  } catch (const springbed::InputError&) {  // NOLINT(bugprone-empty-catch): it is no list
  }
}

/// Whether a run that succeeded gave only numbers, where the method has no meaning for NaN.
bool is_sound(const Call& call, const std::string& method) {
  for (std::size_t i = 0; const char* result = springbed_result(call.handle(), i); ++i) {
    std::size_t count = 0;
    const double* const values = springbed_get(call.handle(), result, &count);
    const bool has_nan = std::any_of(values, values + count, [](double v) { return v != v; });
    if (has_nan && method != "footing.respond" && method != "dowel.select") return false;
  }
  return true;
}

}  // namespace

int main(int count, char** arguments) {
  const int rounds = count > 1 ? std::atoi(arguments[1]) : 150;
  for (std::size_t m = 0; const char* method = springbed_method(m); ++m) {
    check(__LINE__, Sampled(method).is_valid, method);
    for (int round = 0; round < rounds; ++round) {
      Sampled sampled(method);
      Call& call = sampled.call;
      std::vector<const char*> inputs;
      while (const char* input = springbed_input(call.handle(), inputs.size()))
        inputs.push_back(input);
      for (int i = 0; i <= round % 3 && !inputs.empty(); ++i) misuse(call, method, any_of(inputs));
      springbed_keep_going(call.handle(), round % 2);
      const springbed_status status = springbed_run(call.handle(), 1 + round % 2, &message);
      const std::string said = method + (": " + std::string(message.text));
      check(__LINE__, status >= SPRINGBED_SOLVE_ERROR && (status == 0) == (message.text[0] == 0),
            said.c_str());
      check(__LINE__, status < 0 || is_sound(call, method), said.c_str());
    }
  }
  return failures != 0;
}
