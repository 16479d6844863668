// springbed_open and its companions. They know no method but by its declarations.
#include <algorithm>
#include <deque>
#include <memory>

#include "batch/call.hpp"
#include "c/status.hpp"

using namespace springbed;
using namespace springbed::c;

namespace {

constexpr std::size_t most_axes = 32;

/// An Index and a size_t may be read as each other.
const size_t* as_sizes(const Place& place) {
  static constexpr size_t none = 0;
  return place.empty() ? &none : reinterpret_cast<const size_t*>(place.data());
}

std::size_t find_public(std::span<const Port> ports, const char* name) {
  const auto found = std::ranges::find_if(ports, [&](const Port& port) {
    return port.is_public && name != nullptr && port.full_name() == name;
  });
  return found == ports.end() ? nowhere : found - ports.begin();
}

const char* public_name(std::span<const Port> ports, std::size_t index) {
  for (const Port& port : ports) {
    if (port.is_public && index-- == 0) return port.name.data();
  }
  return nullptr;
}

bool is_same(const Quantity& a, const Quantity& b) {
  return a.name == b.name && a.axis == b.axis && std::string_view(a.meaning) == b.meaning;
}

}  // namespace

struct springbed_call final : Host {
  struct Input {
    std::deque<Buffer> shapes;  // of its parts
    std::size_t parts = 0;
    bool is_set = false, is_borrowed = false;
  };
  struct Result {
    Buffer buffer;
    std::span<double> callers;
    const double* data = nullptr;
  };

  const Method& method;
  Call call{method};
  std::vector<Input> inputs{method.inputs.size()};
  std::vector<Result> results{method.results.size()};
  bool keeps_going = false;
  bool has_results = false;
  bool is_solved = false;  // and nothing has been set since
  std::shared_ptr<const springbed_call*> token = std::make_shared<const springbed_call*>(this);
  std::optional<std::weak_ptr<const springbed_call*>> source;  // the token of the call it uses
  std::size_t runs = 0, source_runs = 0;  // its own, and that call's when it last borrowed
  std::vector<Fault> faults;
  std::vector<std::string> texts;
  std::vector<springbed_fault> fault_views;

  explicit springbed_call(const Method& of) : method(of) {}

  [[nodiscard]] std::size_t find(const char* kind, std::span<const Port> ports,
                                 const char* name) const {
    const std::size_t found = find_public(ports, required(kind, name));
    if (found != nowhere) return found;
    Fault fault(std::string_view(name).substr(0, 60), std::string(" is no ") + kind + " of ");
    fault.say(method.name).say(", which has ");
    for (std::size_t i = 0; public_name(ports, i) != nullptr; ++i)
      fault.say(i == 0 ? "" : ", ").say(public_name(ports, i));
    throw Fault(fault);
  }

  void give(const char* name, const double* data, size_t rank, const size_t* shape, bool appends) {
    static constexpr double nothing = 0;
    const std::size_t place = find("input", method.inputs, name);
    if (rank > most_axes) throw Fault(name, " has more than 32 axes");
    std::array<Index, most_axes> lengths{};
    if (rank > 0)
      std::transform(required("shape", shape), shape + rank, lengths.begin(), checked_count);
    if (count_values({lengths.data(), rank}) == 0) data = &nothing;
    if (appends) required("data", data);

    Input& input = inputs[place];
    const std::size_t part = appends ? input.parts : 0;
    if (part == input.shapes.size()) input.shapes.emplace_back();
    input.shapes[part].reshape({lengths.data(), rank}, {});
    if (!appends || !input.is_set) call.set(place, {});
    if (appends) call.add(place, input.shapes[part].view(data));
    if (!appends) call.set(place, input.shapes[part].view(data));
    input.parts = part + 1;
    input.is_set = data != nullptr;
    is_solved = false;
  }

  /// Whether its results and inputs are still those of its latest run, borrowed ones too.
  [[nodiscard]] bool is_current() const {
    if (!is_solved || !source) return is_solved;
    const auto solved = source->lock();
    return solved != nullptr && (*solved)->runs == source_runs && (*solved)->is_current();
  }

  /// What another call can take from this one for an input: a result, or else an input.
  [[nodiscard]] Array lend(const Quantity& wanted) const {
    bool has_namesake = false;
    for (std::size_t i = 0; i < results.size(); ++i) {
      const Quantity& result = *method.results[i].quantity;
      if (results[i].data == nullptr || result.name != wanted.name) continue;
      if (is_same(result, wanted)) return results[i].buffer.view(results[i].data);
      has_namesake = true;
    }
    if (has_namesake)
      throw Fault(wanted.name,
                  " must be set, since the solved call's result of that name has other axes or "
                  "another meaning");
    const std::size_t place = method.find_input(wanted.name);
    const bool lends = place != nowhere && (inputs[place].is_set || inputs[place].is_borrowed) &&
                       wanted.lengths.empty() && is_same(*method.inputs[place].quantity, wanted);
    return lends ? call.value(place) : Array{};
  }

  /// A private input only if no kernel of this method works it out, since that kernel would then be
  /// skipped, and what was set for it ignored.
  [[nodiscard]] bool can_borrow(std::size_t input) const {
    const auto feeds = [&](const Method::BoundKernel& step) {
      return std::ranges::count(step.feeds, input) > 0;
    };
    const Port& port = method.inputs[input];
    return port.is_public ||
           (port.full_name().starts_with('_') && std::ranges::none_of(method.steps, feeds));
  }

  void borrow() {
    const auto solved = source ? source->lock() : nullptr;
    if (source && (solved == nullptr || !(*solved)->is_current()))
      throw Fault().say(
          "the call that this one uses is closed, or has not been solved as it stands");
    if (solved) source_runs = (*solved)->runs;
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      if (inputs[i].is_set || !can_borrow(i)) continue;
      const Array lent = solved ? (*solved)->lend(*method.inputs[i].quantity) : Array{};
      inputs[i].is_borrowed = lent.data != nullptr;
      call.set(i, lent);
    }
  }

  void provide(std::span<const Index> cases, std::span<Request> requests) override {
    for (Request& request : requests) {
      Result& result = results[request.result];
      result.buffer.reshape(request.is_packed ? request.own() : cases,
                            request.is_packed ? cases : request.own());
      const auto needed = static_cast<std::size_t>(count_values(result.buffer.lengths));
      if (result.callers.data() != nullptr && needed > result.callers.size()) {
        throw Fault(method.results[request.result].full_name(), " has " + std::to_string(needed))
            .say(" values, but its buffer holds " + std::to_string(result.callers.size()));
      }
      result.data = request.data =
          result.callers.data() != nullptr ? result.callers.data() : result.buffer.allocate();
    }
  }

  springbed_status run(int workers, springbed_message* message) {
    has_results = is_solved = false;
    ++runs;
    fault_views.clear();
    for (Result& result : results) result.data = nullptr;
    try {
      call.forget_faults();
      borrow();
      call.run(*this, {workers, keeps_going});
      faults = call.faults();
      is_solved = true;
    } catch (const Fault& fault) {
      faults = call.faults();  // the warnings of earlier kernels
      faults.insert(faults.begin(), fault);
    }
    has_results = is_solved;
    texts.resize(faults.size());
    for (std::size_t i = 0; i < faults.size(); ++i) {
      const Fault& fault = faults[i];
      texts[i] = fault.text();
      fault_views.push_back({status_of(fault), texts[i].c_str(),
                             fault.input.empty() ? nullptr : fault.input.c_str(),
                             fault.place ? fault.place->size() : 0,
                             fault.place ? as_sizes(*fault.place) : nullptr, fault.item});
    }
    return report(faults, message);
  }
};

namespace {

/// Changes a call, and reports how that went.
template <class Change>
springbed_status changed(springbed_call* call, springbed_message* message, const Change& change) {
  return guarded(message, [&] {
    change(*required("call", call));
    return succeed(message);
  });
}

const springbed_call::Result* find_result(const springbed_call* call, const char* name) {
  const std::size_t place =
      call != nullptr && call->has_results ? find_public(call->method.results, name) : nowhere;
  return place != nowhere && call->results[place].data != nullptr ? &call->results[place] : nullptr;
}

}  // namespace

springbed_call* springbed_open(const char* method, springbed_message* message) {
  springbed_call* call = nullptr;
  guarded(message, [&] {
    const Method* const found = find_method(required("method", method));
    if (found == nullptr || !found->is_public())
      throw Fault().say("there is no method '" + std::string(method).substr(0, 60) + "'");
    call = std::make_unique<springbed_call>(*found).release();
    return succeed(message);
  });
  return call;
}

void springbed_close(springbed_call* call) { delete call; }

springbed_status springbed_set(springbed_call* call, const char* input, const double* data,
                               size_t rank, const size_t* shape, springbed_message* message) {
  return changed(call, message,
                 [&](springbed_call& self) { self.give(input, data, rank, shape, false); });
}

springbed_status springbed_add(springbed_call* call, const char* input, const double* data,
                               size_t rank, const size_t* shape, springbed_message* message) {
  return changed(call, message,
                 [&](springbed_call& self) { self.give(input, data, rank, shape, true); });
}

springbed_status springbed_choose(springbed_call* call, const char* input, const char* choice,
                                  springbed_message* message) {
  return changed(call, message, [&](springbed_call& self) {
    const std::size_t place = self.find("input", self.method.inputs, input);
    self.call.choose(place, required("choice", choice));
    self.inputs[place].is_set = true;
    self.is_solved = false;
  });
}

springbed_status springbed_use(springbed_call* call, const springbed_call* solved,
                               springbed_message* message) {
  return changed(call, message, [&](springbed_call& self) {
    self.source = required("solved", solved)->token;
    self.is_solved = false;
  });
}

springbed_status springbed_into(springbed_call* call, const char* result, double* data,
                                size_t capacity, springbed_message* message) {
  return changed(call, message, [&](springbed_call& self) {
    self.results[self.find("result", self.method.results, result)].callers = {
        data, data != nullptr ? capacity : 0};
  });
}

void springbed_keep_going(springbed_call* call, int on) {
  if (call != nullptr) call->keeps_going = on != 0;
}

springbed_status springbed_run(springbed_call* call, int workers, springbed_message* message) {
  return guarded(message, [&] { return required("call", call)->run(workers, message); });
}

const double* springbed_get(const springbed_call* call, const char* result, size_t* count) {
  const auto* const found = find_result(call, result);
  if (count != nullptr) *count = found != nullptr ? count_values(found->buffer.lengths) : 0;
  return found != nullptr ? found->data : nullptr;
}

const size_t* springbed_shape(const springbed_call* call, const char* result, size_t* rank) {
  const auto* const found = find_result(call, result);
  if (rank != nullptr) *rank = found != nullptr ? found->buffer.lengths.size() : 0;
  return found != nullptr ? as_sizes(found->buffer.lengths) : nullptr;
}

const springbed_fault* springbed_fault_at(const springbed_call* call, size_t index) {
  return call != nullptr && index < call->fault_views.size() ? &call->fault_views[index] : nullptr;
}

const char* springbed_method(size_t index) {
  for (const Method& method : all_methods()) {
    if (method.is_public() && index-- == 0) return method.name.data();
  }
  return nullptr;
}

const char* springbed_input(const springbed_call* call, size_t index) {
  return call != nullptr ? public_name(call->method.inputs, index) : nullptr;
}

const char* springbed_result(const springbed_call* call, size_t index) {
  return call != nullptr ? public_name(call->method.results, index) : nullptr;
}

const char* springbed_choice(const springbed_call* call, const char* name, size_t index) {
  if (call == nullptr) return nullptr;
  for (const auto ports : {call->method.inputs, call->method.results}) {
    const std::size_t place = find_public(ports, name);
    if (place != nowhere && index < ports[place].quantity->choices.size())
      return ports[place].quantity->choices[index].data();
  }
  return nullptr;
}
