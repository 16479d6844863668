#include "batch/batch.hpp"

#include <algorithm>
#include <map>
#include <mutex>
#include <utility>

#include "batch/dispatch.hpp"

namespace springbed {
namespace {

/// How many values, and as many offsets, a slice may gather on the stack.
constexpr Index gathering_room = 4096;
static_assert(gathering_room >= max_lanes * max_operands);
/// The most cases in a slice that is gathered, so that it stays in the first cache, and in one that
/// may have to be run again.
constexpr Index short_slice = 256;

bool has_rows(const Quantity& quantity) { return !quantity.axis.empty(); }

/// Of what an earlier method found, and of the things in a list, the caller knows only the cases.
Fault& tell_shape(Fault& fault, const Quantity& quantity, const Array& array) {
  const std::span cases = array.shape().first(Axes(quantity, array).of_cases);
  if (quantity.name.starts_with('_'))
    return fault.say("the batch has shape " + describe_shape(cases));
  return fault.shape(quantity, quantity.presence == Quantity::listed ? cases : array.shape());
}

}  // namespace

Batch::Batch(const Kernel& kernel, std::span<const Array> inputs)
    : kernel_(kernel), inputs_(inputs) {
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    const Quantity& quantity = kernel.inputs[i];
    Column& column = columns_[i] = {inputs[i].data, Column::alike, 1, 0, 1, 0, nullptr};
    case_axes_[i] = inputs[i].rank;
    if (has_rows(quantity)) {
      const Axes axes(quantity, inputs[i]);
      has_rows_ = true;
      const bool follows = i > 0 && kernel.inputs[i - 1].axis == quantity.axis;
      case_axes_[i] = axes.of_cases;
      column.length = follows ? columns_[i - 1].length : find_row_length(quantity.axis);
      column.step = axes.steps[0];
      column.inner_length =
          quantity.inner_axis.empty() ? axes.lengths[1] : find_row_length(quantity.inner_axis);
      column.inner_step = axes.steps[1];
    }
    const bool may_be_missing = quantity.presence == Quantity::optional ||
                                (quantity.presence == Quantity::listed && column.length == 0);
    if (column.data == nullptr && !may_be_missing)
      throw Fault(quantity.name.starts_with('_') ? quantity.meaning : quantity.name, " is missing");
    dimensions_ = std::max<std::size_t>(dimensions_, case_axes_[i]);
  }
  if (dimensions_ == 0) return;

  std::fill_n(shape_.begin(), dimensions_, 1);
  for (std::size_t i = 0; i < inputs.size(); ++i) broadcast(i);
  count_ = count_values(shape());
  for (std::size_t i = 0; i < inputs.size(); ++i) place_cases(i);
  if (count_ > 1 && std::ranges::any_of(kernel.inputs, &Quantity::is_outer)) nest_loops();
  if (!nesting_) choose_slice_size();
}

void Batch::choose_slice_size() {
  std::array<Index, 2> gathered{};  // of plain inputs, and of rows
  Index reserved = 0;               // offsets, for rows that lie end to end
  for (std::size_t i = 0; i < inputs_.size(); ++i) {
    if (columns_[i].placement == Column::scattered) ++gathered[has_rows(kernel_.inputs[i])];
    if (columns_[i].placement == Column::end_to_end) reserved += max_lanes;
  }
  if (std::ranges::max(gathered) > 0) slice_size_ = short_slice;
  while (slice_size_ * std::ranges::max(gathered) > gathering_room - reserved) slice_size_ /= 2;
}

/// Nothing is gained if all the inputs vary along all the axes.
void Batch::nest_loops() {
  std::uint64_t outer_axes = 0, other_axes = 0, long_axes = 0;
  std::array<std::uint64_t, max_operands> of_outer_inputs{};
  for (std::size_t d = 0; d < dimensions_; ++d) {
    const std::uint64_t axis = shape_[d] > 1 ? std::uint64_t{1} << d : 0;
    long_axes |= axis;
    for (std::size_t i = 0; i < inputs_.size(); ++i) {
      if (case_stride(i, d) != 0)
        (kernel_.inputs[i].is_outer ? of_outer_inputs[i] : other_axes) |= axis;
      outer_axes |= of_outer_inputs[i];
    }
  }
  if ((outer_axes & other_axes) == long_axes) return;
  for (Column& column : std::span(columns_).first(inputs_.size())) {
    if (column.placement != Column::alike) column.placement = Column::scattered;
  }
  choose_slice_size();
  slice_size_ = std::min(slice_size_, short_slice);
  while (slice_size_ * std::ssize(kernel_.outputs) > gathering_room) slice_size_ /= 2;
  nesting_.emplace(shape(), std::span(of_outer_inputs).first(inputs_.size()), other_axes,
                   slice_size_);
}

void Batch::place_cases(std::size_t input) {
  Column& column = columns_[input];
  const auto spaced_by = [&](Index spacing) {
    for (std::size_t d = dimensions_; d-- > 0; spacing *= shape_[d]) {
      if (shape_[d] != 1 && case_stride(input, d) != spacing) return false;
    }
    return true;
  };
  if (spaced_by(0)) return;
  const bool is_dense = column.step == 1 && column.inner_length == 1 && spaced_by(column.length);
  column.placement =
      spaced_by(1) ? Column::adjacent : (is_dense ? Column::end_to_end : Column::scattered);
}

Index Batch::case_stride(std::size_t input, std::size_t dimension) const {
  const auto own = case_shape(input);
  const std::size_t missing = dimensions_ - own.size();
  if (dimension < missing || own[dimension - missing] == 1) return 0;
  return inputs_[input].strides[dimension - missing] / item_size;
}

void Batch::broadcast(std::size_t input) {
  const auto own = case_shape(input);
  for (std::size_t back = 1; back <= own.size(); ++back) {
    const Index length = own[own.size() - back];
    Index& common = shape_[dimensions_ - back];
    if (common == 1) common = length;
    if (length == 1 || length == common) continue;
    for (std::size_t earlier = 0;; ++earlier) {
      const auto other = case_shape(earlier);
      if (other.size() < back || other[other.size() - back] != common) continue;
      Fault fault;
      tell_shape(fault, kernel_.inputs[earlier], inputs_[earlier]).say(" and ");
      throw tell_shape(fault, kernel_.inputs[input], inputs_[input])
          .say(", which do not broadcast");
    }
  }
}

Index Batch::row_length(std::string_view axis) const {
  for (std::size_t i = 0; i < inputs_.size(); ++i) {
    if (kernel_.inputs[i].axis == axis) return columns_[i].length;
  }
  return find_row_length(axis);
}

Index Batch::find_row_length(std::string_view axis) const {
  Index length = 1;
  std::size_t setter = 0;
  bool is_list = false, is_given = false;
  for (std::size_t i = 0; i < inputs_.size(); ++i) {
    const Quantity& quantity = kernel_.inputs[i];
    if (quantity.axis != axis && quantity.inner_axis != axis) continue;
    is_list |= quantity.presence == Quantity::listed;
    if (inputs_[i].data == nullptr || inputs_[i].is_default) continue;
    is_given = true;
    const Index own = Axes(quantity, inputs_[i]).lengths[quantity.axis == axis ? 0 : 1];
    if (own == 1) continue;
    if (length != 1 && length != own)
      throw unequal_rows(kernel_.inputs[setter], inputs_[setter], quantity, inputs_[i], axis);
    length = own;
    setter = i;
  }
  return is_list && !is_given ? 0 : length;
}

const Array& Batch::input(const Quantity& quantity) const {
  return inputs_[std::ranges::find(kernel_.inputs, quantity.name, &Quantity::name) -
                 kernel_.inputs.begin()];
}

Batch::Strides Batch::strides_of(std::size_t input) const {
  Strides strides;
  for (std::size_t d = 0; d < dimensions_; ++d) strides[d] = case_stride(input, d);
  return strides;
}

/// A slice's copies of the plain inputs that are gathered, and the offsets of the rows that are.
struct Batch::GatheringRoom {
  alignas(64) std::array<double, gathering_room> values;
  alignas(64) std::array<Index, gathering_room> offsets;
  double* free_values = values.data();
  Index* free_offsets = offsets.data();
};

/// Makes the column that of the walk's cases, padded to whole vectors.
void Batch::gather(std::size_t input, const Walk& walk, Column& column, GatheringRoom& room) const {
  const Index padding = (max_lanes - walk.count() % max_lanes) % max_lanes;
  const auto fill = [&](auto*& free, const auto& item_at) {
    auto* to = free;
    walk(strides_of(input), [&](Index offset, Index stride, Index run) {
      for (Index j = 0; j < run; ++j) *to++ = item_at(offset + j * stride);
    });
    return std::exchange(free, std::fill_n(to, padding, to[-1]));
  };
  if (has_rows(kernel_.inputs[input])) {
    column.offsets = fill(room.free_offsets, [](Index offset) { return offset; });
    column.placement = Column::scattered;
  } else {
    column.data = fill(room.free_values, [&](Index offset) { return column.data[offset]; });
    column.placement = Column::adjacent;
  }
}

/// For whole vectors, or less than one.
void Batch::run_slice(const Job& job, Index first, Index count, Findings& findings) const {
  const bool is_whole = count >= max_lanes;
  std::array<Column, max_operands> columns;
  GatheringRoom room;
  const Walk walk(shape(), first, count);
  for (std::size_t i = 0; i < inputs_.size(); ++i) {
    Column& column = columns[i] = columns_[i];
    if (column.placement == Column::alike) continue;
    if (column.placement == Column::adjacent && is_whole) {
      column.data += first;
      continue;
    }
    if (column.placement == Column::end_to_end) {
      const double* const rows = column.data + first * column.length;
      if (is_whole) {
        column.data = rows;
        column.offsets = room.free_offsets;
        for (Index lane = 0; lane < max_lanes; ++lane) *room.free_offsets++ = lane * column.length;
        continue;
      }
      // The kernel checks rows only while they lie end to end, which these will not once padded.
      const Range& range = kernel_.inputs[i].range;
      const Index size = count * column.length;
      if (range.words != nullptr &&
          active_instruction_set().first_outside(range, rows, size) < size)
        return record(findings, {&invalid_input, first});
    }
    gather(i, walk, column, room);
  }

  std::array<Target, max_operands> targets;
  alignas(64) std::array<std::array<double, max_lanes>, max_operands> tails;
  for (std::size_t i = 0; i < job.outputs.size(); ++i) {
    const auto [data, width, plane] = targets[i] = job.outputs[i];
    if (data == nullptr) continue;
    targets[i].data =
        width == 1 && !is_whole ? tails[i].data() : data + first * (plane > 0 ? 1 : width);
  }
  auto& [overhang, table, memories] = job.workspace;
  kernel_.run({first, count, columns.data(), targets.data(), &findings, &overhang, &table,
               &memories, Nest{.first_row = first}});
  if (is_whole || findings.error.condition != nullptr) return;
  for (std::size_t i = 0; i < job.outputs.size(); ++i) {
    if (targets[i].data == tails[i].data())
      std::copy_n(tails[i].begin(), count, job.outputs[i].data + first);
  }
}

/// Runs a slice of a nested batch, whose inputs are all gathered and whose results are scattered.
void Batch::run_rows(const Job& job, const Nesting& nesting, const Nesting::Part& part,
                     Findings& findings) const {
  const Walk walk(shape(), nesting.axes(), part.first, part.rows * part.nest.width);
  std::array<Column, max_operands> columns;
  GatheringRoom room;
  for (std::size_t i = 0; i < inputs_.size(); ++i) {
    columns[i] = columns_[i];
    if (columns[i].placement != Column::alike) gather(i, walk, columns[i], room);
  }
  std::array<Target, max_operands> targets;
  alignas(64) std::array<double, gathering_room> results;
  for (Index i = 0; i < std::ssize(job.outputs); ++i)
    targets[i] = {job.outputs[i].data == nullptr ? nullptr : &results[i * slice_size_], 1};
  auto& [overhang, table, memories] = job.workspace;
  kernel_.run({part.nest.first_row * nesting.width(), walk.count(), columns.data(), targets.data(),
               &findings, &overhang, &table, &memories, part.nest});
  if (findings.error.condition != nullptr) return;

  Strides strides;
  for (std::size_t d = dimensions_; d-- > 0;)
    strides[d] = d + 1 == dimensions_ ? 1 : strides[d + 1] * shape_[d + 1];
  Index done = 0;
  walk(strides, [&](Index offset, Index stride, Index run) {
    for (std::size_t i = 0; i < job.outputs.size(); ++i) {
      double* const to = job.outputs[i].data;
      for (Index j = 0; j < run && to != nullptr; ++j)
        to[offset + j * stride] = targets[i].data[done + j];
    }
    done += run;
  });
}

Findings Batch::run_nested(const Job& job, const Nesting& nesting,
                           const RunOptions& options) const {
  const auto run_chunk = [&](Index first, Index rows, Findings& findings) {
    for (const Index end = first + rows; first < end && findings.error.condition == nullptr;) {
      const Nesting::Part part = nesting.slice(first, end - first);
      run_rows(job, nesting, part, findings);
      first += part.rows;
    }
  };
  Findings found = schedule(nesting.rows(), nesting.width(), cost(), options, run_chunk);
  found.error.index = nesting.index_in_batch(found.error.index);
  for (Finding& warning : found.warnings) warning.index = nesting.index_in_batch(warning.index);
  return found;
}

void Batch::run_cases(const Job& job, Index first, Index count, Findings& findings) const {
  for (const Index end = first + count; first < end && findings.error.condition == nullptr;) {
    const Index left = std::min(end - first, slice_size_);
    const Index size = left < max_lanes ? left : left - left % max_lanes;
    run_slice(job, std::exchange(first, first + size), size, findings);
  }
}

double Batch::cost() const {
  Index items = 1;
  for (std::size_t i = 0; i < inputs_.size() && kernel_.cost > 0; ++i)
    items = std::max(items, columns_[i].length);
  return kernel_.cost * static_cast<double>(items);
}

// A slice that fails is run again case by case, since a kernel stops at its first error.
Findings Batch::run_past_failures(const Job& job, const RunOptions& options, const Excuse& excuse,
                                  std::vector<Fault>& faults) const {
  const bool suspect = excuse || inspect_inputs();
  const auto find_fault = [&](Index index) {
    const Place place = unravel(index, shape());
    std::optional<Fault> fault = excuse ? excuse(place) : std::nullopt;
    if (!fault) fault = inspect_inputs(place);
    if (fault) fault->place = place;
    return fault;
  };
  std::mutex mutex;
  std::map<Index, Fault> failed;
  const auto run_short = [&](Index first, Index count, Findings& findings) {
    Findings trial = findings;
    for (Index i = first; i < first + count && suspect; ++i) {
      if (find_fault(i)) trial.error.condition = &invalid_input;
    }
    run_cases(job, first, count, trial);
    if (trial.error.condition == nullptr) {
      findings = trial;
      return;
    }
    for (Index i = first; i < first + count; ++i) {
      std::optional<Fault> fault = find_fault(i);
      if (!fault) {
        Findings alone = findings;  // so that a failed case leaves no warning
        run_cases(job, i, 1, alone);
        if (alone.error.condition == nullptr) {
          findings = alone;
          continue;
        }
        if (alone.error.item == whole_batch) return record(findings, alone.error);
        fault = describe(alone.error);
      }
      const std::scoped_lock lock(mutex);
      failed.emplace(i, std::move(*fault));
    }
  };
  const auto run_chunk = [&](Index first, Index count, Findings& findings) {
    for (Index i = 0; i < count && findings.error.condition == nullptr; i += short_slice)
      run_short(first + i, std::min(short_slice, count - i), findings);
  };
  const Findings found = schedule(count_, 1, cost(), options, run_chunk);
  for (auto& [index, fault] : failed) faults.push_back(std::move(fault));
  return found;
}

// A nested run stops at its first error. To keep going, the whole batch is run again in C order.
Findings Batch::run_all(const Job& job, const RunOptions& options, const Excuse& excuse,
                        std::vector<Fault>& faults) const {
  const auto forget = [&] { job.workspace.memories.kept.clear(); };
  const bool keeps_going = options.keep_going && count_ > 0;
  Findings found;
  // A kernel reads a whole tile before its later cases are checked, so all are checked first.
  const std::optional<Fault> bad_input = nesting_ ? inspect_inputs() : std::nullopt;
  if (bad_input && !keeps_going) throw Fault(*bad_input);
  const bool is_nested = nesting_ && !excuse && !bad_input;
  if (is_nested) found = run_nested(job, *nesting_, options);
  forget();
  if (is_nested && (found.error.condition == nullptr || !keeps_going)) return found;
  const auto run_chunk = [&](Index first, Index count, Findings& findings) {
    run_cases(job, first, count, findings);
  };
  found = keeps_going ? run_past_failures(job, options, excuse, faults)
                      : schedule(count_, 1, cost(), options, run_chunk);
  forget();
  return found;
}

void Batch::run(std::span<const Target> outputs, Workspace& workspace, const RunOptions& options,
                std::vector<Fault>& faults, const Excuse& excuse) const {
  const bool keeps_going = options.keep_going && count_ > 0;
  // Plain inputs and rows that lie end to end are tested by the block, while it is in the cache.
  for (std::size_t i = 0; i < inputs_.size(); ++i) {
    const Quantity& quantity = kernel_.inputs[i];
    const bool is_setting = quantity.type >= Quantity::flag && !has_rows(quantity);
    const bool by_block = quantity.type == Quantity::real && !quantity.is_increasing &&
                          count_ > 0 &&
                          (!has_rows(quantity) || columns_[i].placement == Column::end_to_end);
    if (by_block || (keeps_going && !is_setting)) continue;
    if (const auto fault = inspect(quantity, inputs_[i])) throw Fault(*fault);
  }

  const Findings found = run_all({outputs, workspace}, options, excuse, faults);
  if (found.error.condition != nullptr) {
    const std::optional<Fault> bad_input = keeps_going ? std::nullopt : inspect_inputs();
    throw bad_input ? *bad_input : describe(found.error);
  }
  for (const Finding& warning : found.warnings) {
    if (warning.condition != nullptr) faults.push_back(describe(warning));
  }
}

std::optional<Fault> Batch::inspect_inputs(const Place& place) const {
  for (std::size_t i = 0; i < inputs_.size(); ++i) {
    if (auto fault = inspect(kernel_.inputs[i], inputs_[i], place)) return fault;
  }
  return {};
}

Fault Batch::describe(const Finding& finding) const {
  constexpr int without_rounding_noise = 14;
  const Place place = unravel(finding.index, shape());
  Fault fault;
  fault.condition = finding.condition;
  fault.kind = finding.condition->kind;
  fault.item = std::max(finding.item, no_item);
  if (finding.item != whole_batch) fault.place = place;
  for (std::string_view text = finding.condition->text;;) {
    const std::size_t open = text.find('{');
    fault.say(text.substr(0, open));
    if (open == std::string_view::npos) return fault;
    const std::string_view key = text.substr(open + 1, text.find('}') - open - 1);
    text.remove_prefix(open + key.size() + 2);
    const auto input = std::ranges::find(kernel_.inputs, key, &Quantity::name);
    if (key == "0" || key == "1") {
      fault.say(describe_figure(finding.figures[key[0] - '0'], without_rounding_noise));
    } else if (key == "~0") {
      fault.say(describe_figure(finding.figures[0], 3));
    } else if (key[0] == '#') {
      fault.name(key.substr(1), {finding.item});
    } else if (key[0] == '@') {
      fault.name(key.substr(1));
    } else if (input == kernel_.inputs.end()) {
      fault.name(key);
    } else {
      mention(fault, *input, inputs_[input - kernel_.inputs.begin()], place, finding.item);
    }
  }
}

}  // namespace springbed
