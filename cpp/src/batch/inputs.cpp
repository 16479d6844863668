// The part of a Call that gathers its inputs, and holds them to their rules.
#include <algorithm>
#include <utility>

#include "batch/call.hpp"

namespace springbed {
namespace {

/// Copies an array, broadcast to the `lengths` of a C-ordered block that has those `strides`.
void copy_block(const double* from, const Index* steps, double* to, std::span<const Index> lengths,
                const Index* strides) {
  const Index stride = strides[0] / item_size;
  for (Index i = 0; i < lengths[0]; ++i) {
    if (lengths.size() == 1) {
      to[i * stride] = from[i * steps[0]];
    } else {
      copy_block(from + i * steps[0], steps + 1, to + i * stride, lengths.subspan(1), strides + 1);
    }
  }
}

}  // namespace

Call::Call(const Method& method) : method_(method) {
  std::fill_n(given_.begin(), method.inputs.size(), Array{});
}

void Call::set(std::size_t input, const Array& array) {
  if (!parts_.empty()) std::erase_if(parts_, [&](const Part& part) { return part.input == input; });
  given_[input] = {};
  if (array.data != nullptr && !declared(input).lengths.empty()) return add(input, array);
  given_[input] = array;
}

void Call::add(std::size_t input, const Array& array) {
  if (declared(input).axis.empty()) throw Fault(declared(input).name, " is no list to add to");
  if (given_[input].data != nullptr) parts_.push_back({input, std::exchange(given_[input], {}), 0});
  parts_.push_back({input, array, 0});
}

void Call::choose(std::size_t input, std::string_view choice) {
  static constexpr auto truths = names("false", "true");
  const Quantity& quantity = declared(input);
  if (quantity.type < Quantity::flag) throw Fault(quantity.name, " is a number, and no choice");
  choices_[input] = static_cast<double>(springbed::choose(
      quantity.name, choice, quantity.type == Quantity::flag ? truths : quantity.choices));
  set(input, scalar(choices_[input]));
}

/// Sorts the parts by input, and finds the length of each.
void Call::measure_parts() {
  if (!std::ranges::is_sorted(parts_, {}, &Part::input))
    std::ranges::stable_sort(parts_, {}, &Part::input);
  for (Part& part : parts_) {
    check_shape(declared(part.input), part.array);
    part.length = Axes(declared(part.input), part.array).lengths[0];
  }
  std::array<std::span<Part>, max_operands> room;
  std::size_t count = 0;
  for (auto first = parts_.begin(); first != parts_.end(); first += std::ssize(room[count++]))
    room[count] = {first,
                   std::ranges::upper_bound(first, parts_.end(), first->input, {}, &Part::input)};
  const std::span inputs = std::span(room).first(count);
  for (const std::span<Part> a : inputs) {
    for (const std::span<Part> b : inputs) {
      const auto has_length = [](const Part& part, const Part& like) {
        return part.length == like.length;
      };
      if (std::ranges::equal(a, b, has_length)) continue;
      const Quantity &one = declared(a[0].input), &other = declared(b[0].input);
      if (one.axis != other.axis) continue;
      if (a.size() != b.size())
        throw Fault(one.name, " and ").name(other.name).say(" have unequal numbers of parts");
      for (std::size_t i = 0; i < a.size(); ++i) {
        if (a[i].length == 1) a[i].length = b[i].length;
        if (b[i].length == 1 || b[i].length == a[i].length) continue;
        throw unequal_rows(one, a[i].array, other, b[i].array, one.axis);
      }
    }
  }
}

/// Lays an input's parts end to end along its axis, with their cases broadcast.
void Call::join(Host& host, std::size_t input) {
  const std::span<const Part> parts = std::ranges::equal_range(parts_, input, {}, &Part::input);
  const Quantity& quantity = declared(input);
  if (!quantity.lengths.empty()) {
    Buffer& lengths = store_.take({}, std::array{std::ssize(parts)});
    std::ranges::transform(parts, lengths.allocate(),
                           [](const Part& part) { return static_cast<double>(part.length); });
    values_[method_.find_input(quantity.lengths)] = lengths.view(lengths.values.data());
  }
  const Array& first = parts[0].array;
  const bool has_inner_row = first.is_item && quantity.shape[0] > 0;
  if (parts.size() == 1 && !has_inner_row && Axes(quantity, first).lengths[0] == parts[0].length) {
    values_[input] = first;
    if (!first.is_item && first.rank > 0) return;
    Buffer& row = store_.take(first.shape(), std::array<Index, 1>{1});  // the same, with the axis
    std::copy_n(first.strides, first.rank, row.strides.begin());
    values_[input] = row.view(first.data);
    return;
  }

  std::array<Index, max_dimensions> cases;  // from the last axis back
  std::size_t rank = 0;
  std::array<Index, 2> own{0, 1};
  for (const Part& part : parts) {
    const Axes axes(quantity, part.array);
    own = {own[0] + part.length, axes.lengths[1]};
    for (std::size_t back = 0; back < axes.of_cases; ++back) {
      const Index length = part.array.lengths[axes.of_cases - 1 - back];
      if (back == rank) cases[rank++] = 1;
      if (cases[back] == 1) cases[back] = length;
      if (length == 1 || length == cases[back]) continue;
      throw Fault()
          .name(quantity.name, {&part - parts.data()})
          .say(" has shape " + describe_shape(part.array.shape()))
          .say(", and the ones before it " + describe_shape({&cases[back], 1}))
          .say(", which do not broadcast");
    }
  }
  std::reverse(cases.begin(), cases.begin() + static_cast<Index>(rank));
  Buffer& joined = store_.take({cases.data(), rank}, {own.data(), quantity.shape[0] > 0 ? 2U : 1U});
  host.allow(static_cast<double>(count_values(joined.lengths)));
  double* to = joined.allocate();
  values_[input] = joined.view(to);
  for (const Part& part : parts) {
    const Axes axes(quantity, part.array);
    std::array<Index, max_dimensions + 2> steps;
    for (std::size_t d = 0; d < rank; ++d) {
      const bool varies =
          d + axes.of_cases >= rank && part.array.lengths[d + axes.of_cases - rank] != 1;
      steps[d] = varies ? part.array.strides[d + axes.of_cases - rank] / item_size : 0;
    }
    std::ranges::copy(axes.steps, &steps[rank]);
    joined.lengths[rank] = part.length;
    copy_block(part.array.data, steps.data(), to, joined.lengths, joined.strides.data());
    if (count_values(joined.lengths) > 0) to += part.length * own[1];
  }
  joined.lengths[rank] = own[0];
}

bool Call::is_given(std::size_t input) const {
  const Quantity& quantity = declared(input);
  const Array& array = values_[input];
  if (array.data == nullptr) return false;
  if (!quantity.axis.empty()) return Axes(quantity, array).lengths[0] > 0;
  return quantity.type != Quantity::flag || *array.data != 0;
}

/// Whether the other input is such that one with this rule may be given.
bool Call::allows(const Rule& rule, std::size_t other) const {
  const Quantity& quantity = declared(other);
  switch (rule.kind) {
    case Rule::excludes:
    case Rule::instead_of:
      return !is_given(other);
    case Rule::needs:
    case Rule::with:
      return is_given(other);
    case Rule::only_for:
    case Rule::exactly_for:
      return quantity.choices[static_cast<std::size_t>(*values_[other].data)] == rule.choice;
    case Rule::not_for:
      return quantity.choices[static_cast<std::size_t>(*values_[other].data)] != rule.choice;
    case Rule::per_several:
      return Axes(quantity, values_[other]).lengths[0] > 1;
    default:
      return true;
  }
}

void Call::check_rule(std::size_t input, const Rule& rule, std::size_t other) const {
  const Quantity& quantity = declared(input);
  const std::string_view name = quantity.name;
  if (rule.kind == Rule::between) {
    const Index items = Axes(quantity, values_[input]).lengths[0];
    const Index gaps = Axes(declared(other), values_[other]).lengths[0] - 1;
    if (items == 1 || items == gaps) return;
    throw Fault()
        .shape(quantity, values_[input].shape())
        .say(", but its last axis", ", but it")
        .say(" must have one value per " + std::string(quantity.axis))
        .say(" (" + std::to_string(gaps) + ")")
        .say("; for a batch, use " + std::string(name) + "[..., None]", "");
  }
  if (rule.kind == Rule::one_each) {
    const Array& own = values_[input];
    const Index items = Axes(quantity, own).lengths[0];
    const Index things = is_given(other) ? Axes(declared(other), values_[other]).lengths[0] : 0;
    const bool is_usual = own.rank == 0 && *own.data == quantity.fallback;
    if (items == things || is_usual || (items == 1 && things > 0)) return;
    throw Fault(name, " must have one value per " + std::string(quantity.axis))
        .say(", of which there are " + std::to_string(things));
  }
  const bool given = is_given(input);
  const bool is_due =
      rule.kind == Rule::with || rule.kind == Rule::instead_of || rule.kind == Rule::exactly_for;
  if (given == allows(rule, other) || (!given && !is_due)) return;
  if (rule.text != nullptr) {
    Fault fault;
    fault.input = name;
    throw fault.say(rule.text);
  }
  switch (rule.kind) {
    case Rule::excludes:
      throw Fault(name, " and ")
          .name(rule.other)
          .say(" are both given, but each replaces the other");
    case Rule::instead_of:
      throw Fault().say("give either ").name(name).say(" or ").name(rule.other);
    case Rule::with:
      throw Fault(name, " and ").name(rule.other).say(" must be given together");
    case Rule::only_for:
      throw Fault(name, " is given, but only ")
          .name(rule.other)
          .say(" '" + std::string(rule.choice) + "' takes it");
    case Rule::exactly_for: {
      const auto chosen = declared(other).choices[static_cast<std::size_t>(*values_[other].data)];
      Fault fault;
      fault.say(std::string(rule.other) + " '" + std::string(chosen));
      throw fault.say(given ? "' takes no " : "' needs ").name(name);
    }
    default:
      throw Fault(name, " is given, but needs ").name(rule.other);
  }
}

void Call::gather_inputs(Host& host) {
  const std::size_t count = method_.inputs.size();
  std::copy_n(given_.begin(), count, values_.begin());
  if (!parts_.empty()) measure_parts();
  for (std::size_t i = 0; i < parts_.size(); ++i) {
    if (i == 0 || parts_[i].input != parts_[i - 1].input) join(host, parts_[i].input);
  }
  for (std::size_t i = 0; i < count; ++i) {
    const Quantity& quantity = declared(i);
    Array& value = values_[i];
    if (value.data != nullptr) {
      if (quantity.lengths.empty()) check_shape(quantity, value);
      if (quantity.type < Quantity::flag || !quantity.axis.empty()) continue;
      if (const auto fault = inspect(quantity, value)) throw Fault(*fault);
    } else if (quantity.presence == Quantity::defaulted) {
      value = scalar(quantity.fallback);
      value.is_default = true;
    } else if (!quantity.like.empty()) {
      value = values_[method_.find_input(quantity.like)];
    } else if (quantity.presence == Quantity::needed && method_.inputs[i].is_public) {
      throw Fault(quantity.name, " is missing");
    }
  }
  for (std::size_t i = 0; i < count; ++i) {
    const Rule& rule = declared(i).rules[0];
    if (rule.kind != Rule::chooses || given_[i].data == nullptr) continue;
    const std::size_t other = method_.inputs[i].others[0];
    if (given_[other].data != nullptr) continue;
    choices_[other] =
        static_cast<double>(springbed::choose(rule.other, rule.choice, declared(other).choices));
    values_[other] = scalar(choices_[other]);
  }
  for (std::size_t i = 0; i < count; ++i) {
    const auto& rules = declared(i).rules;
    for (std::size_t r = 0; r < rules.size() && rules[r].kind != Rule::none; ++r)
      check_rule(i, rules[r], method_.inputs[i].others[r]);
  }
}

}  // namespace springbed
