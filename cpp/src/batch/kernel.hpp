// What the driver and a compiled kernel know of each other. Only plain data and what is always
// inlined, since this header is compiled for every instruction set.
#pragma once

#include "basics/checkpoint.hpp"
#include "basics/inlining.hpp"
#include "batch/quantity.hpp"

namespace springbed {

inline constexpr Index max_lanes = 16;
inline constexpr Index max_slice = 4096;
inline constexpr std::size_t max_operands = 128;

/// One input over a slice of cases, padded to whole vectors with copies of the last case.
struct Column {
  /// How the cases lie. Only rows can be placed in the last two ways, and those have `offsets`.
  enum Placement : std::uint8_t { alike, adjacent, end_to_end, scattered };

  const double* data;  // null if an optional input was left out
  Placement placement;
  Index length, step;              // of a row, and between its items
  Index inner_length, inner_step;  // the same within an item
  const Index* offsets;            // where each case's row starts; if end to end, for one vector
};

/// One result over a slice of cases: `width` values for each case in turn. If it has no axis of its
/// own, there is room for whole vectors.
struct Target {
  double* data;  // null if the result is not wanted
  Index width;
  Index plane = 0;  // if it is packed or transposed: from one of a case's values to the next
};

inline constexpr Index no_item = -1;
inline constexpr Index whole_batch = -2;  // as the item of a finding

struct Finding {
  const Condition* condition = nullptr;
  Index index = 0;                  // of the case
  Index item = no_item;             // within its rows
  std::array<double, 2> figures{};  // for the condition's text
};

/// The first error, and the first case of each kind of warning.
struct Findings {
  Finding error;
  std::array<Finding, 12> warnings;  // more than any kernel has kinds
};

SPRINGBED_INLINE inline void record(Findings& findings, const Finding& finding) {
  Finding* kept = &findings.error;
  if (finding.condition->kind == Condition::out_of_range) {
    kept = findings.warnings.data();
    while (kept->condition != nullptr && kept->condition != finding.condition) {
      if (++kept == findings.warnings.data() + findings.warnings.size()) return;
    }
  }
  if (kept->condition == nullptr || finding.index < kept->index) *kept = finding;
}

class Overhang;
class SharedTable;
class ThreadMemories;

/// How a slice lies in the loops of nesting.hpp. The cases of a row have the same outer inputs, and
/// the rows of a tile have the same other inputs. In a batch that is not nested, each case is a
/// tile.
struct Nest {
  Index width = 1;   // the cases in a row
  Index height = 1;  // the rows in a tile
  Index first_row = 0;
};

/// The cases that the driver hands to a kernel at once.
struct Slice {
  Index first;  // the number of cases that are run before it
  Index count;
  const Column* inputs;
  const Target* outputs;
  Findings* findings;
  Overhang* overhang;
  SharedTable* table;
  ThreadMemories* memories;
  Nest nest;
};

/// The object that this thread keeps until the batch ends. Its first call makes it.
void* thread_memory(ThreadMemories& memories, void* (*make)(), void (*destroy)(void*));

/// The values of a batch's table. The first thread to ask calls `make(table, context)`.
const double* read_table(SharedTable& table, void (*make)(SharedTable&, const void*),
                         const void* context);
double* make_room(SharedTable& table, Index size);

/// Writes a row of a result that has its own length. It is `filler` that makes the row as long as
/// the others'; if the kernel gives a `usual_length`, that must be the row's last item.
void put_row(const Slice& slice, std::size_t output, Index index, std::span<const double> values,
             std::span<const double> filler);

inline constexpr Condition invalid_input{Condition::bad_input, "an input is out of range"};
inline constexpr Condition no_convergence{Condition::no_solution, "the iteration did not converge"};
inline constexpr Condition overflow{
    Condition::no_solution,
    "the result is beyond the range of double precision; check the sizes and units of the inputs"};

class Batch;

/// What a kernel need not declare.
struct Declaration {
  static constexpr std::array<Quantity, 0> outputs{};
  /// About how many nanoseconds a case takes for each item of its rows, if it is worked on alone.
  /// Threads then share single cases. Zero where a vector of cases costs no more than one.
  static constexpr double cost = 0;
  /// For results of their own length: the items to make room for at first.
  static constexpr Index (*usual_length)(const Batch&) = nullptr;
  /// What it keeps from one vector or block to the next. No result may depend on that.
  struct Memory {};
  /// Whether that lasts for all that a thread runs of the batch, and not just for a slice. It
  /// always does in a kernel with `outer` inputs.
  static constexpr bool has_lasting_memory = false;
  /// For a step of a recipe that only spares the last step work: whether it is worth running.
  static constexpr bool (*pays_off)(const Batch& own, const Batch& last) = nullptr;
};

struct Kernel {
  std::string_view name;
  std::span<const Quantity> inputs;
  std::span<const Quantity> outputs;
  void (*run)(const Slice&);
  double cost;
  Index (*usual_length)(const Batch&);
  bool (*pays_off)(const Batch& own, const Batch& last);
};

/// A method that is more or less than one kernel. Its kernels run in turn, each over the shape of
/// its own inputs, and a result of one is the input of that name to the later ones.
struct Recipe {
  /// Each step of a recipe names a kernel to call.
  struct KernelCall {
    std::string_view kernel{};
    std::string_view record{};  // in front of its results' names; "_" hides them
    std::string_view when{};    // an input without which it is skipped
    std::string_view unless{};  // one with which a later step takes its place, so it feeds none
  };

  std::string_view name;
  std::array<KernelCall, 6> steps;
  std::array<std::string_view, 8> without{};  // inputs that the caller cannot give
  std::array<Quantity, 4> redeclared{};       // inputs whose default or choices differ
  std::string_view only{};                    // its one result, if the kernels have more
};

/// The kernels of one source file, and the recipes that use them.
struct Topic {
  std::span<const Kernel> kernels;
  std::span<const Recipe> recipes{};
};

}  // namespace springbed
