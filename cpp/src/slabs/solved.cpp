// This file evaluates solved panels at a point, and writes and reads their stored row.
//
// The row holds the number of its layout, the values in `serialise_heading`, and the PanelState of
// each panel. In the widened layout a flag and the widened panels' states follow. A list is stored
// as its length and its items, and a matrix as its numbers of rows and columns and then its entries
// by rows.
#include "slabs/solved.hpp"

namespace springbed::SPRINGBED_ISA::slabs {
namespace {

/// One of these is the first number of a row.
constexpr double plain_layout = 1, widened_layout = 2;

/// Writer and Reader have the same methods, so that `serialise` states the layout once for both.
struct Writer {
  Numbers row;

  void number(double value) { row.push_back(value); }
  void flag(bool value) { number(value ? 1 : 0); }
  template <class T>
  void count(const std::vector<T>& items) {
    number(static_cast<double>(items.size()));
  }
  void matrix(const Matrix& values) {
    number(static_cast<double>(values.rows()));
    number(static_cast<double>(values.columns()));
    row.insert(row.end(), values.values().begin(), values.values().end());
  }
};

/// After the first number that is missing or invalid, a reader reads only zeros.
struct Reader {
  Row row;
  Index next = 0;
  bool is_valid = true;

  void number(double& value) {
    is_valid = is_valid && next < row.size && all_finite(row[next]);
    value = is_valid ? row[next++] : 0;
  }
  Index size() {
    double value = 0;
    number(value);
    is_valid = is_valid && value >= 0 && value <= static_cast<double>(row.size);
    return is_valid ? static_cast<Index>(value) : 0;
  }
  void flag(bool& value) { value = size() != 0; }
  template <class T>
  void count(std::vector<T>& items) {
    items.resize(size());
  }
  void matrix(Matrix& values) {
    const Index rows = size(), columns = size();
    is_valid = is_valid && columns == padded(columns) && rows * columns <= row.size - next;
    if (!is_valid) return;
    values.reset(rows, columns);
    double* const to = values[0];
    const Row given = row.part(next, rows * columns);
    for (Index i = 0; i < given.size; ++i) to[i] = given[i];
    next += given.size;
  }
};

template <class Stream, class List>
void serialise_lists(Stream& stream, List& lists) {
  for (auto& list : lists) {
    stream.count(list);
    for (auto& value : list) stream.number(value);
  }
}

template <class Stream, class Whole>
void serialise_heading(Stream& stream, Whole& solved) {
  serialise_lists(stream, solved.plan.edges);
  for (auto* const value : {&solved.scale.length, &solved.scale.pressure, &solved.thickness})
    stream.number(*value);
  stream.flag(solved.tensionless);
  stream.flag(solved.has_moments);
}

template <class Stream, class State>
void serialise(Stream& stream, State& state) {
  const auto numbers = [&](auto&... values) { (stream.number(values), ...); };
  numbers(state.size[0], state.size[1], state.poisson, state.weight, state.curvature);
  stream.count(state.patches.rectangles);
  for (auto& [low, high, pressure] : state.patches.rectangles)
    numbers(low[0], low[1], high[0], high[1], pressure);
  stream.count(state.patches.discs);
  for (auto& [centre, radius, force] : state.patches.discs)
    numbers(centre[0], centre[1], radius, force);
  for (auto& terms : state.edge_terms) stream.matrix(terms);
  stream.matrix(state.lift_off_series);
  serialise_lists(stream, state.dowel_lines);
}

/// Checks those sizes in a stored state on which the memory accesses and the time depend.
bool is_plausible(const PanelState& state) {
  // The bound on a disc only has to keep the time finite, so it leaves a wide margin over the
  // input's limit.
  constexpr double largest_stored_radius = 2 * largest_radius;
  const std::array lift_off_shape{state.lift_off_series.rows(), state.lift_off_series.columns()};
  for (const Index axis : {0, 1}) {
    const Index modes = state.edge_terms[axis].columns();
    if (state.edge_terms[axis].rows() != PanelState::edge_rows || modes == 0 ||
        modes % mode_step != 0 || modes > most_modes || lift_off_shape[axis] > modes ||
        lift_off_shape[axis] != padded(lift_off_shape[axis]) || state.size[axis] < shortest_side ||
        state.size[axis] > longest_side)
      return false;
  }
  return std::ranges::all_of(state.patches.discs, [](const Disc& disc) {
    return abs(disc.radius) <= largest_stored_radius;
  });
}

}  // namespace

PointValues Solved::at(const Pair& place, p::Side side, Wanted wanted) const {
  std::array<Index, 2> span{};
  Pair local{};
  for (const Index axis : {0, 1}) {
    const bool steps_back =
        side == p::Side::left && plan.is_inner(axis, plan.edge_at(axis, place[axis]));
    span[axis] = plan.span_at(axis, place[axis]) - (steps_back ? 1 : 0);
    local[axis] = (plan.snapped(axis, place[axis]) - plan.edges[axis][span[axis]]) / scale.length;
  }
  const auto [w, xx, yy, xy] =
      fields_for(wanted)[plan.panel(0, span[0], span[1])].at(local[0], local[1], wanted);
  return {w, scale.force() * xx, scale.force() * yy, scale.force() * xy};
}

Numbers Solved::stored() const {
  Writer writer{{widened.empty() ? plain_layout : widened_layout}};
  serialise_heading(writer, *this);
  for (const PanelField& field : fields) serialise(writer, field.state());
  if (!widened.empty()) writer.flag(widened_has_moments);
  for (const PanelField& field : widened) serialise(writer, field.state());
  return std::move(writer.row);
}

std::optional<Solved> Solved::from(const Row& row) {
  if (row.size == 0 || (row[0] != plain_layout && row[0] != widened_layout)) return {};
  Reader reader{.row = row, .next = 1};
  Solved solved;
  serialise_heading(reader, solved);
  if (solved.plan.spans(0) < 1 || solved.plan.spans(1) < 1) return {};
  const auto read_fields = [&](std::vector<PanelField>& fields) {
    for (Index n = 0; n < solved.plan.panels(); ++n) {
      PanelState state;
      serialise(reader, state);
      if (!reader.is_valid || !is_plausible(state)) return false;
      fields.emplace_back(std::move(state));
    }
    return true;
  };
  if (!read_fields(solved.fields)) return {};
  if (row[0] == plain_layout) return solved;
  reader.flag(solved.widened_has_moments);
  if (!read_fields(solved.widened)) return {};
  return solved;
}

}  // namespace springbed::SPRINGBED_ISA::slabs
