#include "batch/method.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace springbed {
namespace {

/// A list with fixed room.
template <class T, std::size_t N>
class Pool {
 public:
  T& add(const T& item) { return items_.at(size_++) = item; }
  [[nodiscard]] std::size_t size() const { return size_; }
  std::span<T> from(std::size_t first) { return std::span(items_).subspan(first, size_ - first); }

 private:
  std::array<T, N> items_{};
  std::size_t size_ = 0;
};

Pool<Method, 256> methods;
Pool<Method::BoundKernel, 512> steps;
Pool<Port, 4096> inputs, results;

std::size_t find_port(std::span<const Port> ports, std::string_view name) {
  const auto found = std::ranges::find(ports, name, &Port::full_name);
  return found == ports.end() ? nowhere : found - ports.begin();
}

const Kernel* find_kernel(const InstructionSet& set, std::string_view name) {
  for (const Topic* topic : set.topics) {
    const auto found = std::ranges::find(topic->kernels, name, &Kernel::name);
    if (found != topic->kernels.end()) return &*found;
  }
  return nullptr;
}

bool has_recipe(std::string_view name) {
  return std::ranges::any_of(available_instruction_sets()[0]->topics, [&](const Topic* topic) {
    return std::ranges::count(topic->recipes, name, &Recipe::name) > 0;
  });
}

Port make_port(const Quantity& quantity, std::string_view record = {}) {
  Port port{&quantity};
  std::size_t length = 0;
  for (const std::string_view part : {record, quantity.record, quantity.name}) {
    for (const char letter : part) port.name.at(length++) = letter;
  }
  port.name.at(length) = '\0';
  port.is_public = !port.full_name().starts_with('_') && !quantity.record.starts_with('_');
  return port;
}

class Builder {
 public:
  explicit Builder(const Recipe& recipe) : recipe_(recipe) {
    for (const Recipe::KernelCall& step : recipe.steps) {
      if (!step.kernel.empty()) add_step(step);
    }
    for (const Recipe::KernelCall& step : recipe.steps) {
      if (!step.unless.empty()) replaced_->unless = input(step.unless);
    }
    require(std::max(own_inputs().size(), own_results().size()) < nowhere, "fewer operands");
    for (const std::string_view name : recipe.without) {
      if (!name.empty()) own_inputs()[input(name)].is_public = false;
    }
    for (const Quantity& quantity : recipe.redeclared) {
      if (!quantity.name.empty()) own_inputs()[input(quantity.name)].quantity = &quantity;
    }
    for (Port& port : own_inputs()) tie_rules(port);
    for (const Method::BoundKernel& step : steps.from(first_step_)) check_axes(*step.kernel);
    for (Port& port : own_results()) tie_rules(port);
    require(recipe.only.empty() || !own_results().empty(), recipe.only);
    methods.add({recipe.name, own_inputs(), own_results(), steps.from(first_step_)});
  }

 private:
  [[nodiscard]] std::span<Port> own_inputs() const { return inputs.from(first_input_); }
  [[nodiscard]] std::span<Port> own_results() const { return results.from(first_result_); }

  void require(bool holds, std::string_view what) const {
    if (!holds) throw std::logic_error(std::string(recipe_.name) + " needs " + std::string(what));
  }

  [[nodiscard]] std::size_t input(std::string_view name) const {
    const std::size_t place = find_port(own_inputs(), name);
    require(place != nowhere, name);
    return place;
  }

  void tie_rules(Port& port) const {
    const Quantity& quantity = *port.quantity;
    for (const std::string_view name : {quantity.like, quantity.lengths})
      require(name.empty() || input(name) != nowhere, name);
    for (std::size_t i = 0; i < quantity.rules.size() && quantity.rules[i].kind != Rule::none;
         ++i) {
      const auto [kind, other, choice, text] = quantity.rules[i];
      const auto choices = own_inputs()[port.others[i] = input(other)].quantity->choices;
      require(choice.empty() || std::ranges::count(choices, choice) == 1, choice);
    }
  }

  /// Rows on one axis broadcast, so any of them can set its length. If that must fit another input,
  /// each has to say so, or the kernel would step beyond that input.
  void check_axes(const Kernel& kernel) const {
    for (const Quantity& tied : kernel.inputs) {
      if (tied.rules[0].kind != Rule::between) continue;
      for (const Quantity& other : kernel.inputs)
        require(other.axis != tied.axis || other.rules[0].kind == Rule::between, other.name);
    }
  }

  /// Makes the quantity an input of the method, which any earlier result of its name feeds.
  std::uint8_t read(const Quantity& quantity) {
    const bool is_new = find_port(own_inputs(), quantity.name) == nowhere;
    if (is_new) inputs.add(make_port(quantity));
    const std::size_t place = input(quantity.name);
    for (Method::BoundKernel& earlier : steps.from(first_step_)) {
      if (&earlier == replaced_) continue;
      for (std::size_t i = 0; i < earlier.kernel->outputs.size(); ++i) {
        if (earlier.kernel->outputs[i].name != quantity.name) continue;
        earlier.feeds[i] = place;
        if (is_new) own_inputs()[place].is_public = false;
      }
    }
    return place;
  }

  std::uint8_t give(const Quantity& quantity, std::string_view record) {
    const Port port = make_port(quantity, record);
    const Rule& rule = quantity.rules[0];
    const bool is_barred =
        rule.kind == Rule::needs && std::ranges::count(recipe_.without, rule.other);
    if (record == "_" || is_barred || (!recipe_.only.empty() && port.full_name() != recipe_.only))
      return nowhere;
    if (find_port(own_results(), port.full_name()) == nowhere) results.add(port);
    return find_port(own_results(), port.full_name());
  }

  void add_step(const Recipe::KernelCall& from) {
    const auto sets = available_instruction_sets();
    Method::BoundKernel step{find_kernel(*sets[0], from.kernel)};
    require(step.kernel != nullptr, from.kernel);
    const Kernel* widest = step.kernel;
    for (std::size_t rank = 0; rank < sets.size(); ++rank) {
      if (const Kernel* const own = find_kernel(*sets[rank], from.kernel)) widest = own;
      step.run[rank] = widest->run;
    }
    for (const Quantity& quantity : step.kernel->inputs) {
      const bool is_new = find_port(own_inputs(), quantity.name) == nowhere;
      if (is_new && !quantity.check.empty() && quantity.check != from.kernel)
        add_step({quantity.check, {}, quantity.name});
    }
    std::ranges::transform(step.kernel->inputs, step.reads.begin(),
                           [&](const Quantity& quantity) { return read(quantity); });
    std::ranges::transform(step.kernel->outputs, step.gives.begin(),
                           [&](const Quantity& quantity) { return give(quantity, from.record); });
    step.feeds.fill(nowhere);
    if (!from.when.empty()) step.when = input(from.when);
    Method::BoundKernel& added = steps.add(step);
    if (!from.unless.empty()) replaced_ = &added;
  }

  const Recipe& recipe_;
  std::size_t first_input_ = inputs.size(), first_result_ = results.size();
  std::size_t first_step_ = steps.size();
  Method::BoundKernel* replaced_ = nullptr;  // the one step that has an `unless`
};

}  // namespace

std::size_t Method::find_input(std::string_view input) const { return find_port(inputs, input); }

std::span<const Method> all_methods() {
  static const std::span<const Method> all = [] {
    for (const Topic* topic : available_instruction_sets()[0]->topics) {
      for (const Kernel& kernel : topic->kernels) {
        if (!has_recipe(kernel.name)) Builder({kernel.name, {{{kernel.name}}}});
      }
      for (const Recipe& recipe : topic->recipes) Builder{recipe};
    }
    return methods.from(0);
  }();
  return all;
}

const Method* find_method(std::string_view name) {
  const auto found = std::ranges::find(all_methods(), name, &Method::name);
  return found == all_methods().end() ? nullptr : &*found;
}

}  // namespace springbed
