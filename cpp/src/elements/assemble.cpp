// The matrix of a row of elements, in LAPACK's lower band storage. Node n has the columns 2n and
// 2n + 1, and band b holds the entries b rows below the diagonal.
#include "batch/table.hpp"
#include "elements/entries.hpp"
#include "elements/parameters.hpp"

namespace springbed::SPRINGBED_ISA {
namespace assembly {
namespace {

namespace p = declared::elements;

template <class V>
auto can_be_added(const Entries<V>& entries) {
  const auto& [a, b, c, d, e, f] = entries;
  return (abs(a) + abs(b)) + (abs(c) + abs(d)) + (abs(e) + abs(f)) < 0.5 * range::largest;
}

/// A block of spans, of one case or of several, whose elements are found together.
class Spans {
 public:
  /// Some of one case's spans, which lie from `place` on in the block.
  struct Run {
    Index lane, first, count, place;
  };

  [[nodiscard]] Index free() const { return block_cases - size_; }
  [[nodiscard]] std::span<const Run> runs() const { return std::span(runs_).first(run_count_); }
  void clear() { size_ = run_count_ = 0; }

  /// `rows` are the edges, EI, k, k_shear and GA. A run that fills the block is read where it lies.
  void add(Index lane, Index first, Index count, const std::array<Row, 5>& rows) {
    runs_[run_count_++] = {lane, first, count, size_};
    for (std::size_t j = 0; j < inputs_.size(); ++j) {
      const Row row = rows[j == 0 ? 0 : j - 1].part(j == 0 ? first + 1 : first, count);
      double* const copy = &copies_[j][size_];
      if (count == block_cases && row.step == 1) {
        inputs_[j] = {row.data, lanes};
        continue;
      }
      inputs_[j] = {copies_[j].data(), count == block_cases && row.step == 0 ? 0 : lanes};
      row.copy(inputs_[j].step == 0 ? 1 : count, copy);
    }
    size_ += count;
  }

  /// Says whether all stand, and have entries that can be added to others.
  SPRINGBED_FLATTEN SPRINGBED_NOINLINE bool find(std::span<const double> matrix) {
    if (free() > 0) {
      for (auto& copy : copies_) store(&copy[size_], copy[size_ - 1]);
    }
    Steps steps((size_ + lanes - 1) / lanes);
    const Index columns = std::ssize(matrix) / 4;
    for (Index i = 0; i < 8 && runs_[0].count == block_cases; ++i)
      steps.expect(&matrix[i / 2 * columns + 2 * runs_[0].first + i % 2 * block_cases]);
    const auto inputs = inputs_;
    for (std::size_t j = 1; j < 4; ++j) steps.expect(inputs[j].data + block_cases);
    const auto element = [&](Index v) -> Element<Real> {
      const auto& [end, start, EI, k, k_shear, GA] = inputs;
      return {end[v] - start[v], EI[v], k[v], k_shear[v], GA[v]};
    };
    Kinds kinds;
    Mask is_sound = Real(0.0) == 0.0;
    const Index distinct = inputs[4].step == 0 && inputs[5].step == 0 ? 1 : steps.size();
    for (Index v = 0; v < distinct; ++v) {
      kinds.include(element(v));
      is_sound = is_sound && element(v).k_shear > -element(v).GA;
    }
    if (runs_[0].first > 0) {
      for (Column& entry : entries_) entry[before - 1] = entry[before + block_cases - 1];
    }
    find_entries<Real, block_vectors>(steps, element, kinds,
                                      [&](Index v, const Entries<Real>& found) {
                                        for (std::size_t j = 0; j < found.size(); ++j)
                                          store(&entries_[j][before + v * lanes], found[j]);
                                        is_sound = is_sound && can_be_added(found);
                                      });
    return all(is_sound);
  }

  /// What is wrong with a span of a run, if anything.
  [[nodiscard]] const Condition* fault_at(Index place) const {
    const auto input = [&](std::size_t j) {
      return lane_of(inputs_[j][place / lanes], place % lanes);
    };
    if (input(4) <= -input(5)) return &p::shear_buckling;
    Entries<double> found;
    for (std::size_t j = 0; j < found.size(); ++j) found[j] = entries_[j][before + place];
    return can_be_added(found) ? nullptr : &overflow;
  }

  /// Writes the node at the start of each of a run's spans, and the beam's last node if it is next.
  SPRINGBED_FLATTEN void write(const Run& run, std::span<double> matrix) const {
    const auto entry = [&](std::size_t j) { return &entries_[j][before + run.place]; };
    const double *k11 = entry(0), *k12 = entry(1), *k13 = entry(2);
    const double *k14 = entry(3), *k22 = entry(4), *k24 = entry(5);
    const Index columns = std::ssize(matrix) / 4, last = run.count;
    const auto band = [&](Index b) { return &matrix[b * columns + 2 * run.first]; };
    double *const main = band(0), *const second = band(1), *const third = band(2),
                  *const fourth = band(3);
    const auto put = [&](Index i, auto ww, auto wt, auto tt) {
      const auto at = [&](const double* from) { return load_as<decltype(ww)>(from + i); };
      store_pairs(main + 2 * i, at(k11) + ww, at(k22) + tt);
      store_pairs(second + 2 * i, at(k12) - wt, -at(k14));
      store_pairs(third + 2 * i, at(k13), at(k24));
      store_pairs(fourth + 2 * i, at(k14), decltype(ww)(0.0));
    };
    Index i = 0;
    if (run.first == 0) put(i++, 0.0, 0.0, 0.0);
    for (; i + lanes <= last; i += lanes)
      put(i, load(k11 + i - 1), load(k12 + i - 1), load(k22 + i - 1));
    for (; i < last; ++i) put(i, k11[i - 1], k12[i - 1], k22[i - 1]);
    if (2 * (run.first + last + 1) < columns) return;
    store_pairs(main + 2 * last, k11[last - 1], k22[last - 1]);
    store_pairs(second + 2 * last, -k12[last - 1], 0.0);
    store_pairs(third + 2 * last, 0.0, 0.0);
    store_pairs(fourth + 2 * last, 0.0, 0.0);
  }

 private:
  /// In front of the entries lie those of the last span of the block before, whose beam may go on.
  static constexpr Index before = lanes;
  using Column = std::array<double, block_cases + lanes>;

  alignas(64) std::array<Column, 6> copies_, entries_;
  std::array<Vectors<const double>, 6> inputs_;  // the spans' ends, and then as the `rows`
  std::array<Run, lanes> runs_;
  Index size_ = 0, run_count_ = 0;
};

struct Assemble : Declaration {
  static constexpr auto name = "elements.assemble";
  static constexpr std::array inputs{p::edges, p::of_span(p::EI), p::of_span(p::k),
                                     p::of_span(p::k_shear), p::of_span(p::GA)};
  static constexpr std::array outputs{p::bands};
  static constexpr double cost = 10;

  static void flush(Cases<Assemble>& cases, Spans& spans) {
    const bool is_sound = spans.find(cases.results(p::bands, spans.runs()[0].lane));
    for (const Spans::Run& run : spans.runs()) {
      for (Index i = 0; i < run.count && !is_sound; ++i) {
        if (const Condition* fault = spans.fault_at(run.place + i))
          cases.report(*fault, run.lane, run.first + i);
      }
      spans.write(run, cases.results(p::bands, run.lane));
    }
    spans.clear();
  }

  SPRINGBED_FLATTEN static void run(Cases<Assemble>& cases) {
    const Index count = cases.rows(p::edges).size() - 1;
    Spans spans;
    for (Index lane = 0; lane < cases.size(); ++lane) {
      const std::array rows{cases.row(p::edges, lane), cases.row(p::EI, lane),
                            cases.row(p::k, lane), cases.row(p::k_shear, lane),
                            cases.row(p::GA, lane)};
      for (Index first = 0, size = 0; first < count; first += size) {
        size = std::min(count - first, spans.free());
        spans.add(lane, first, size, rows);
        if (spans.free() == 0 || (lane + 1 == cases.size() && first + size == count))
          flush(cases, spans);
        if (first / 65536 != (first + size) / 65536) checkpoint();
      }
    }
  }
};

}  // namespace
}  // namespace assembly

extern constinit const Topic assembly_topic{kernel_table<assembly::Assemble>};

}  // namespace springbed::SPRINGBED_ISA
