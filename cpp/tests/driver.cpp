// The driver, on kernels made for the purpose: tables, many inputs, and two workers at once.
#include <atomic>
#include <chrono>
#include <thread>

#include "batch/batch.hpp"
#include "batch/store.hpp"
#include "batch/table.hpp"
#include "check.hpp"

namespace springbed::SPRINGBED_ISA {
namespace {

constexpr Quantity total{"total"};

template <class K>
std::vector<double> run(std::span<const Array> inputs, int workers = 1) {
  const Batch batch(kernel_table<K>[0], inputs);
  std::vector<double> results(count_values(batch.shape()));
  std::vector<Fault> faults;
  Workspace workspace;
  batch.run(std::array{Target{results.data(), 1}}, workspace, {workers}, faults);
  return results;
}

/// A table times a row along its inner axis, summed with the weights 1, 2 and so on.
struct Table : Declaration {
  static constexpr auto name = "table";
  static constexpr auto table = Quantity{"table"}.per("row", "column");
  static constexpr auto factors = Quantity{"factors"}.per("column");
  static constexpr std::array inputs{table, factors};
  static constexpr std::array outputs{total};

  static void run(Cases<Table>& cases) {
    Real sum(0.0);
    for (Index i = 0; i < cases.rows(table).size(); ++i) {
      for (Index j = 0; j < cases.row(table, 0).inner_size; ++j)
        sum += static_cast<double>(i + 1) * cases.rows(table)(i, j) * cases.rows(factors)[j];
    }
    cases.set(total, sum);
  }
};

void takes_tables() {
  const std::array<double, 12> values{1, 2, 3, 4, 5, 6, 0, 0, 1, 0, 1, 0};
  Buffer tables, row;
  tables.reshape(std::array<Index, 3>{2, 2, 3}, {});
  row.reshape(std::array<Index, 1>{3}, {});
  CHECK(run<Table>(std::array{tables.view(values.data()), row.view(values.data())}) ==
        std::vector<double>{78, 7});
  row.reshape(std::array<Index, 1>{2}, {});
  try {
    run<Table>(std::array{tables.view(values.data()), row.view(values.data())});
    CHECK(false);
  } catch (const Fault& fault) {
    CHECK(fault.text().ends_with("one value per column"));
  }
}

void takes_as_many_strided_inputs_as_it_may() {
  std::array<Quantity, max_operands> declared;
  const auto add_all = [](const Slice& slice) {
    for (Index i = 0; i < slice.count; ++i) {
      slice.outputs[0].data[i] = 0;
      for (std::size_t j = 0; j < max_operands; ++j)
        slice.outputs[0].data[i] += slice.inputs[j].data[i];
    }
  };
  std::vector<double> values(2000), results(1000);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = static_cast<double>(i);
  const Index length = 1000, stride = 2 * item_size;
  const std::vector inputs(max_operands, Array{values.data(), &length, &stride, 1, false, false});
  const Kernel kernel{"sum", declared, {&total, 1}, add_all, 0, nullptr, nullptr};
  std::vector<Fault> faults;
  Workspace workspace;
  Batch(kernel, inputs).run(std::array{Target{results.data(), 1}}, workspace, {}, faults);
  for (std::size_t i = 0; i < results.size(); ++i)
    CHECK(results[i] == max_operands * values[2 * i]);
}

/// Each case waits until the other has begun, and gives the number that have.
struct Meeting : Declaration {
  static constexpr auto name = "meeting";
  static constexpr std::array inputs{total};
  static constexpr std::array outputs{total};
  static constexpr double cost = 1e6;

  static void run(Cases<Meeting>& cases) {
    static std::atomic<int> arrived = 0;
    const auto end = std::chrono::steady_clock::now() + std::chrono::seconds(60);
    for (++arrived; arrived < 2 && std::chrono::steady_clock::now() < end;)
      std::this_thread::yield();
    cases.set(total, static_cast<double>(arrived));
  }
};

void runs_two_costly_cases_at_once() {
  const Index two = 2, still = 0;
  CHECK(run<Meeting>(std::array{Array{&one, &two, &still, 1, false, false}}, 2) ==
        std::vector<double>{2, 2});
}

}  // namespace
}  // namespace springbed::SPRINGBED_ISA

int main() {
  springbed::SPRINGBED_ISA::takes_tables();
  springbed::SPRINGBED_ISA::takes_as_many_strided_inputs_as_it_may();
  springbed::SPRINGBED_ISA::runs_two_costly_cases_at_once();
  return failures != 0;
}
