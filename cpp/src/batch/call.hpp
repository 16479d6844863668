// One call of a method, as every front end makes it: defaults, lists, rules, and then its kernels.
#pragma once

#include "batch/batch.hpp"
#include "batch/method.hpp"
#include "batch/store.hpp"

namespace springbed {

/// A result for which a front end is asked to find room.
struct Request {
  std::size_t result;
  std::array<Index, 3> own_lengths;  // that follow the shape of the cases
  std::size_t own_rank;
  bool is_packed;      // its own axis comes before them
  bool is_transposed;  // to be set, where the result allows it, if it does so in memory alone
  bool is_constant;    // its declared default in every case, so it need not be computed
  double* data;        // to be set, unless it is constant or not wanted

  [[nodiscard]] std::span<const Index> own() const { return {own_lengths.data(), own_rank}; }
};

/// What a call needs of its front end.
class Host {
 public:
  /// For the results of one kernel. One that chooses its own length may be asked for again.
  virtual void provide(std::span<const Index> cases, std::span<Request> requests) = 0;
  /// May throw, if the call cannot have so many values for itself.
  virtual void allow(double /*values*/) {}
  /// Runs a kernel's batch that may take a while, in which nothing else of the host is used.
  virtual void compute(const std::function<void()>& work) { work(); }

 protected:
  ~Host() = default;
};

/// It borrows its inputs, and can be run again.
class Call {
 public:
  explicit Call(const Method& method);

  /// Replaces what the input was given. An array without data leaves it out.
  void set(std::size_t input, const Array& array);
  /// Appends to a list. The nth parts of inputs on one axis broadcast along it.
  void add(std::size_t input, const Array& array);
  void choose(std::size_t input, std::string_view choice);

  /// Throws a Fault for the first error. With `keep_going`, failed cases have NaN for results.
  void run(Host& host, const RunOptions& options);

  [[nodiscard]] const Method& method() const { return method_; }
  /// What the last run took for an input, which is its default if it was left out.
  [[nodiscard]] const Array& value(std::size_t input) const { return values_[input]; }
  /// Of the last run: any failed cases in order, and then the first warning of each kind.
  [[nodiscard]] const std::vector<Fault>& faults() const { return faults_; }
  void forget_faults() { faults_.clear(); }

 private:
  struct Part {
    std::size_t input;
    Array array;
    Index length;  // along the list's axis, once broadcast
  };

  [[nodiscard]] const Quantity& declared(std::size_t input) const {
    return *method_.inputs[input].quantity;
  }
  void gather_inputs(Host& host);
  void measure_parts();
  void join(Host& host, std::size_t input);
  [[nodiscard]] bool is_given(std::size_t input) const;
  [[nodiscard]] bool allows(const Rule& rule, std::size_t other) const;
  void check_rule(std::size_t input, const Rule& rule, std::size_t other) const;
  [[nodiscard]] std::optional<Fault> find_failure(const Place& place) const;
  using Operands = std::array<Array, max_operands>;
  /// Returns the step's inputs, in the given room.
  [[nodiscard]] std::span<const Array> inputs_of(const Method::BoundKernel& step,
                                                 Operands& room) const;
  [[nodiscard]] bool pays_off(const Method::BoundKernel& step) const;
  void run_step(Host& host, const Method::BoundKernel& step, const RunOptions& options);
  void provide(Host& host, const Method::BoundKernel& step, const Batch& batch,
               std::span<const Index> own_lengths, std::span<Target> targets);
  void note(std::vector<Fault>& found, std::span<const Index> shape,
            std::span<const Target> targets);

  const Method& method_;
  std::array<Array, max_operands> given_, values_;
  std::array<double, max_operands> choices_;
  std::vector<Part> parts_;
  bool marks_failures_ = false;
  Store store_;
  Workspace workspace_;
  std::vector<Fault> faults_;
  /// The failed cases of each kernel so far, which the later ones pass over.
  std::vector<std::pair<Place, std::vector<Fault>>> failures_;
};

}  // namespace springbed
