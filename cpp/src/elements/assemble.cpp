// The matrix of a row of elements, in LAPACK's lower band storage. Node n has the columns 2n and
// 2n + 1, and band b holds the entries b rows below the diagonal.
#include "batch/cases.hpp"
#include "elements/element.hpp"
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

/// Spans of one case or of several, whose elements are found together.
class Spans {
 public:
  static constexpr Index room = 256;
  using Column = std::array<double, room + 2 * lanes>;

  /// Some of one case's spans, which lie from `place` on in the columns.
  struct Run {
    Index lane, first, count, place;
  };

  [[nodiscard]] Index free() const { return room - size_; }
  [[nodiscard]] std::span<const Run> runs() const { return std::span(runs_).first(run_count_); }
  void clear() { size_ = run_count_ = 0; }

  void add(Index lane, Index first, Index count, const Row& edges, const std::array<Row, 4>& rows) {
    runs_[run_count_++] = {lane, first, count, size_};
    edges.copy(first, count + 1, &starts_[0]);
    Index i = 0;
    for (; i + lanes <= count; i += lanes)
      store(&inputs_[0][size_ + i], load(&starts_[i + 1]) - load(&starts_[i]));
    for (; i < count; ++i) inputs_[0][size_ + i] = starts_[i + 1] - starts_[i];
    for (std::size_t j = 0; j < rows.size(); ++j)
      rows[j].copy(first, count, &inputs_[j + 1][size_]);
    size_ += count;
  }

  /// Says whether all stand, and have entries that can be added to others.
  /// Meanwhile it fetches the memory of the first run's matrix.
  SPRINGBED_FLATTEN SPRINGBED_NOINLINE bool find_entries(std::span<const double> matrix) {
    for (Column& input : inputs_) store(&input[size_], input[size_ - 1]);
    std::array<Element<Real>::Work, room / lanes> work;
    for (Index i = 0; i < size_; i += lanes) element(i).find_beta(work[i / lanes]);
    for (Index i = 0; i < size_; i += lanes) {
      for (Index band = 0; band < 4 && i < runs_[0].count; ++band)
        prefetch(&matrix[band * std::ssize(matrix) / 4 + 2 * (runs_[0].first + i)], 2 * lanes);
      element(i).find_waves(work[i / lanes]);
    }
    Mask is_sound = Real(0.0) == 0.0;
    for (Index i = 0; i < size_; i += lanes) {
      const Element<Real> own = element(i);
      own.finish(work[i / lanes], [&](const Entries<Real>& found) {
        for (std::size_t j = 0; j < found.size(); ++j) store(&entries_[j][i], found[j]);
        is_sound = is_sound && can_be_added(found) && own.k_shear > -own.GA;
      });
    }
    return all(is_sound);
  }

  /// What is wrong with a span of a run, if anything.
  [[nodiscard]] const Condition* fault_at(Index place) const {
    if (inputs_[3][place] <= -inputs_[4][place]) return &p::shear_buckling;
    Entries<double> found;
    for (std::size_t j = 0; j < found.size(); ++j) found[j] = entries_[j][place];
    return can_be_added(found) ? nullptr : &overflow;
  }

  /// Writes a run's nodes, the last as if the beam ended there.
  void write(const Run& run, std::span<double> matrix) const {
    const auto entry = [&](std::size_t j) { return &entries_[j][run.place]; };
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
    run.first == 0 ? put(0, 0.0, 0.0, 0.0) : put(0, main[0], -second[0], main[1]);
    Index i = 1;
    for (; i + lanes <= last; i += lanes)
      put(i, load(k11 + i - 1), load(k12 + i - 1), load(k22 + i - 1));
    for (; i < last; ++i) put(i, k11[i - 1], k12[i - 1], k22[i - 1]);
    store_pairs(main + 2 * last, k11[last - 1], k22[last - 1]);
    store_pairs(second + 2 * last, -k12[last - 1], 0.0);
    store_pairs(third + 2 * last, 0.0, 0.0);
    store_pairs(fourth + 2 * last, 0.0, 0.0);
  }

 private:
  [[nodiscard]] Element<Real> element(Index i) const {
    const auto input = [&](std::size_t j) { return load(&inputs_[j][i]); };
    return {input(0), input(1), input(2), input(3), input(4)};
  }

  alignas(64) std::array<Column, 5> inputs_;
  alignas(64) std::array<Column, 6> entries_;
  Column starts_;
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
    const bool is_sound = spans.find_entries(cases.results(p::bands, spans.runs()[0].lane));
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
      const std::array rows{cases.row(p::EI, lane), cases.row(p::k, lane),
                            cases.row(p::k_shear, lane), cases.row(p::GA, lane)};
      for (Index first = 0, size = 0; first < count; first += size) {
        size = std::min(count - first, spans.free());
        spans.add(lane, first, size, cases.row(p::edges, lane), rows);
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
