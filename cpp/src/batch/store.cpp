#include "batch/store.hpp"

#include <algorithm>

namespace springbed {
namespace {

void write_row(std::span<const double> values, std::span<const double> filler, double* to,
               Index width) {
  if (values.data() != to) std::ranges::copy(values, to);
  for (Index i = std::ssize(values); i < width; i += std::ssize(filler))
    std::ranges::copy(filler, to + i);
}

}  // namespace

void Buffer::reshape(std::span<const Index> cases, std::span<const Index> own) {
  lengths.assign(cases.begin(), cases.end());
  lengths.insert(lengths.end(), own.begin(), own.end());
  count_values(lengths);
  strides.resize(lengths.size());
  Index stride = item_size;
  for (std::size_t d = lengths.size(); d-- > 0; stride *= lengths[d]) strides[d] = stride;
}

double* Buffer::allocate() {
  values.resize(std::max<Index>(count_values(lengths), 1));
  return values.data();
}

Array Buffer::view(const double* data) const {
  return {data,  lengths.data(), strides.data(), static_cast<std::uint8_t>(lengths.size()),
          false, false};
}

Buffer& Store::take(std::span<const Index> cases, std::span<const Index> own) {
  last_ = std::next(last_) == buffers_.end() ? buffers_.emplace_after(last_) : std::next(last_);
  last_->reshape(cases, own);
  return *last_;
}

void put_row(const Slice& slice, std::size_t output, Index index, std::span<const double> values,
             std::span<const double> filler) {
  const auto [data, width, plane] = slice.outputs[output];
  if (width == 0 || std::ssize(values) > width)
    return slice.overhang->keep(output, slice.first + index, values, filler);
  write_row(values, filler, data + index * width, width);
}

const double* read_table(SharedTable& table, void (*make)(SharedTable&, const void*),
                         const void* context) {
  if (!table.is_made) {
    const std::scoped_lock lock(table.mutex);
    if (!table.is_made) make(table, context);
    table.is_made = true;
  }
  return table.values.data();
}

double* make_room(SharedTable& table, Index size) {
  table.values.resize(size);
  return table.values.data();
}

void* thread_memory(ThreadMemories& memories, void* (*make)(), void (*destroy)(void*)) {
  const std::scoped_lock lock(memories.mutex);
  std::shared_ptr<void>& own = memories.kept[std::this_thread::get_id()];
  if (own == nullptr) own.reset(make(), destroy);
  return own.get();
}

void Overhang::keep(std::size_t output, Index index, std::span<const double> values,
                    std::span<const double> filler) {
  const std::scoped_lock lock(mutex_);
  rows_.push_back({output, index, values_.size(), values.size()});
  for (const auto part : {values, filler}) values_.insert(values_.end(), part.begin(), part.end());
}

void Overhang::clear() {
  rows_.clear();
  values_.clear();
}

Index Overhang::widest(std::size_t output) const {
  std::size_t most = 0;
  for (const Row& row : rows_) most = std::max(most, row.output == output ? row.size : 0);
  return static_cast<Index>(most);
}

void Overhang::widen(std::size_t output, Index cases, Index size, const Target& from,
                     const Target& to) const {
  for (Index i = 0; i < cases && from.width > 0; ++i) {
    const std::span<const double> row(from.data + i * from.width, from.width);
    write_row(row, row.last(size), to.data + i * to.width, to.width);
  }
  for (const Row& row : rows_) {
    if (row.output != output) continue;
    const std::span kept = std::span(values_).subspan(row.start, row.size + size);
    write_row(kept.first(row.size), kept.last(size), to.data + row.index * to.width, to.width);
  }
}

}  // namespace springbed
