// The part of a Call that runs its kernels.
#include "batch/call.hpp"

#include <algorithm>

namespace springbed {
namespace {

/// A result's own axes. `chosen` is the length of one that has its own.
Request lay_out(const Batch& batch, const Quantity& result, Index chosen) {
  Request request{};
  const auto append = [&](Index length) { request.own_lengths[request.own_rank++] = length; };
  if (!result.packing.empty() && *batch.input({result.packing}).data != 0) {
    request.is_packed = true;
    append(result.planes);
    return request;
  }
  if (result.per_item > 0) {
    append(result.shape[0]);
    append(result.per_item * batch.row_length(result.axis));
    return request;
  }
  if (!result.axis.empty()) append(result.has_own_length ? chosen : batch.row_length(result.axis));
  if (!result.inner_axis.empty()) append(batch.row_length(result.inner_axis));
  for (const Index length : result.shape) {
    if (length > 0) append(length);
  }
  return request;
}

bool is_warning(const Fault& fault) { return fault.kind == Condition::out_of_range; }

}  // namespace

/// Finds room for the results that have one of the `own_lengths`, which is negative for the rest.
void Call::provide(Host& host, const Method::BoundKernel& step, const Batch& batch,
                   std::span<const Index> own_lengths, std::span<Target> targets) {
  std::array<Request, max_operands> requests;
  std::size_t count = 0;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    if (own_lengths[i] < 0 || step.gives[i] == nowhere) continue;
    const Quantity& result = step.kernel->outputs[i];
    const bool exists = allows(result.rules[0], method_.results[step.gives[i]].others[0]);
    if (!exists && result.presence != Quantity::defaulted) continue;
    Request& request = requests[count++] = lay_out(batch, result, own_lengths[i]);
    request.result = step.gives[i];
    request.is_constant = !exists && !marks_failures_;
  }
  host.provide(batch.shape(), std::span(requests).first(count));

  const Request* next = requests.data();
  for (std::size_t i = 0; i < targets.size(); ++i) {
    if (own_lengths[i] < 0) continue;
    const bool was_asked = next != requests.data() + count && next->result == step.gives[i];
    Request room = was_asked ? *next++ : lay_out(batch, step.kernel->outputs[i], own_lengths[i]);
    if (step.feeds[i] != nowhere) {
      Buffer& buffer = store_.take(batch.shape(), room.own());
      if (room.data == nullptr) {
        host.allow(static_cast<double>(count_values(buffer.lengths)));
        room.data = buffer.allocate();
        room.is_transposed = step.kernel->outputs[i].is_transposable;
      }
      if (room.is_transposed) transpose_strides(buffer.lengths, buffer.strides);
      values_[step.feeds[i]] = buffer.view(room.data);
    }
    targets[i] = {room.data, room.own_rank == 0 ? 1 : count_values(room.own()),
                  room.is_packed || room.is_transposed ? count_values(batch.shape()) : 0};
  }
}

/// Keeps a kernel's new kinds of warning and its failed cases, and blanks the results of those.
void Call::note(std::vector<Fault>& found, std::span<const Index> shape,
                std::span<const Target> targets) {
  std::vector<Fault> failed;
  for (Fault& fault : found) {
    if (!is_warning(fault) && fault.place) {
      const Place place = *fault.place;
      Index index = 0;
      for (std::size_t d = 0; d < shape.size(); ++d) index = index * shape[d] + place[d];
      for (const auto [data, width, plane] : targets) {
        for (Index i = 0; i < width && data != nullptr; ++i)
          data[plane > 0 ? index + i * plane : index * width + i] = not_a_number;
      }
      failed.push_back(std::move(fault));
    } else if (std::ranges::count(faults_, fault.condition, &Fault::condition) == 0) {
      faults_.push_back(std::move(fault));
    }
  }
  if (!failed.empty()) failures_.emplace_back(Place(shape.begin(), shape.end()), std::move(failed));
}

/// The failure of an earlier kernel in the case that broadcasts to this place, if there is one.
std::optional<Fault> Call::find_failure(const Place& place) const {
  for (const auto& [shape, failed] : failures_) {
    if (shape.size() > place.size()) continue;
    Place own(place.end() - std::ssize(shape), place.end());
    for (std::size_t d = 0; d < own.size(); ++d) own[d] = shape[d] == 1 ? 0 : own[d];
    const auto found = std::ranges::lower_bound(failed, std::optional(own), {}, &Fault::place);
    if (found != failed.end() && found->place == own) return *found;
  }
  return {};
}

std::span<const Array> Call::inputs_of(const Method::BoundKernel& step, Operands& room) const {
  const std::size_t count = step.kernel->inputs.size();
  for (std::size_t i = 0; i < count; ++i) room[i] = values_[step.reads[i]];
  return std::span(room).first(count);
}

bool Call::pays_off(const Method::BoundKernel& step) const {
  const Method::BoundKernel& last = method_.steps.back();
  Operands own_room, last_room;
  const Batch whole(*last.kernel, inputs_of(last, last_room));
  return whole.count() > 1 &&
         step.kernel->pays_off(Batch(*step.kernel, inputs_of(step, own_room)), whole);
}

void Call::run_step(Host& host, const Method::BoundKernel& step, const RunOptions& options) {
  Kernel kernel = *step.kernel;
  kernel.run = step.run[active_rank()];
  Operands inputs;
  const Batch batch(kernel, inputs_of(step, inputs));

  std::array<Target, max_operands> room;
  std::array<Index, max_operands> lengths;
  const std::span targets = std::span(room).first(kernel.outputs.size());
  std::fill_n(lengths.begin(), targets.size(),
              kernel.usual_length != nullptr ? kernel.usual_length(batch) : 0);
  provide(host, step, batch, lengths, targets);

  std::vector<Fault> found;
  Batch::Excuse excuse;
  if (!failures_.empty()) excuse = [this](const Place& place) { return find_failure(place); };
  workspace_.clear();
  const Overhang& overhang = workspace_.overhang;
  const auto work = [&] { batch.run(targets, workspace_, options, found, excuse); };
  batch.is_brief() ? work() : host.compute(std::ref(work));

  for (std::size_t i = 0; i < targets.size(); ++i) {
    if (targets[i].data == nullptr || !kernel.outputs[i].has_own_length ||
        overhang.widest(i) <= targets[i].width)
      continue;
    const Index cases = count_values(batch.shape());
    const Index item = count_values(lay_out(batch, kernel.outputs[i], 1).own());
    const Target narrow{store_.take(batch.shape(), std::array{targets[i].width}).allocate(),
                        targets[i].width};
    std::copy_n(targets[i].data, cases * narrow.width, narrow.data);
    lengths.fill(-1);
    lengths[i] = overhang.widest(i) / item;
    provide(host, step, batch, lengths, targets);
    overhang.widen(i, cases, item, narrow, targets[i]);
  }
  if (!found.empty()) note(found, batch.shape(), targets);
}

void Call::run(Host& host, const RunOptions& options) {
  marks_failures_ = options.keep_going;
  store_.rewind();
  faults_.clear();
  failures_.clear();
  gather_inputs(host);
  for (const Method::BoundKernel& step : method_.steps) {
    // A record may have kept the private results of a kernel, and given them.
    const bool is_kept = !step.kernel->outputs.empty() && step.feeds[0] != nowhere &&
                         !method_.inputs[step.feeds[0]].is_public &&
                         given_[step.feeds[0]].data != nullptr;
    if (is_kept || step.kernel->run == nullptr) continue;
    if (step.unless != nowhere && is_given(step.unless)) continue;
    if (step.kernel->pays_off != nullptr && !pays_off(step)) continue;
    if (step.when == nowhere || is_given(step.when)) run_step(host, step, options);
  }
  if (faults_.size() > 1) std::ranges::sort(faults_, {}, &Fault::text);
  if (failures_.empty()) return;
  const std::vector<Fault>& failed = failures_.back().second;
  faults_.insert(faults_.begin(), failed.begin(), failed.end());
}

}  // namespace springbed
