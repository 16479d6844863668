// How an input or a result is declared. This is the whole contract: the checks, the bindings to
// Python and C, unit conversion and labels all read it.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <type_traits>

#include "basics/numbers.hpp"

namespace springbed {

/// A closed interval, and the words that finish "must be ...". No words means no check.
struct Range {
  double low;
  double high;
  const char* words;

  [[nodiscard]] constexpr bool holds(double value) const { return value >= low && value <= high; }
};

namespace range {
inline constexpr double largest = std::numeric_limits<double>::max();
inline constexpr double smallest = std::numeric_limits<double>::denorm_min();
inline constexpr double just_below = 1 - 0x1p-53;

inline constexpr Range unchecked{-infinity, infinity, nullptr};
inline constexpr Range finite{-largest, largest, "finite"};
inline constexpr Range positive{smallest, largest, "finite and > 0"};
inline constexpr Range non_negative{0, largest, "finite and >= 0"};
inline constexpr Range positive_or_infinite{smallest, infinity, "> 0"};
inline constexpr Range non_negative_or_infinite{0, infinity, ">= 0"};
inline constexpr Range any_number{-infinity, infinity, "a number"};
inline constexpr Range friction_angle{0, 60, "from 0 to 60 degrees"};
inline constexpr Range fraction{0, 1, "from 0 to 1"};
inline constexpr Range poisson{0, 0.5, "from 0 to 0.5"};
inline constexpr Range compressible{0, 0.5 * just_below, ">= 0 and < 0.5"};
}  // namespace range

/// Dimensions, as products of powers of force, length and temperature.
namespace dim {
inline constexpr const char* none = "1";
inline constexpr const char* percent = "percent";
inline constexpr const char* mixed = "mixed";
inline constexpr const char* degrees = "degree";
inline constexpr const char* rotation = "radian";
inline constexpr const char* length = "length";
inline constexpr const char* per_length = "1/length";
inline constexpr const char* area = "length^2";
inline constexpr const char* force = "force";
inline constexpr const char* moment = "force*length";
inline constexpr const char* rigidity = "force*length^2";
inline constexpr const char* line_load = "force/length";
inline constexpr const char* stress = "force/length^2";
inline constexpr const char* temperature = "temperature";
inline constexpr const char* per_temperature = "1/temperature";
inline constexpr const char* per_volume = "force/length^3";
}  // namespace dim

/// Something that can be wrong with a case. In the text, {name} stands for that input with its
/// index and value, {#name} for its item alone, and {@name} for its name alone. {0} and {1} are
/// figures that the kernel reports with it, and {~0} is the first of them to three digits.
struct Condition {
  enum Kind : std::uint8_t { bad_input, no_solution, out_of_range } kind;
  const char* text;
};

/// How one input depends on another. An empty row, or a flag that is false, counts as left out.
/// A result may have a rule too, and then exists only where the rule lets an input be given.
struct Rule {
  enum Kind : std::uint8_t {
    none,
    excludes,     // they cannot both be given
    needs,        // this only with the other
    with,         // both or neither
    instead_of,   // just one of them
    only_for,     // this only where the other has the `choice`
    exactly_for,  // and there it is needed
    not_for,      // this only where the other has any other choice
    chooses,      // if this is given, the other has the `choice` in place of its default
    per_several,  // this only where the other has two items or more
    one_each,     // this has one item for each of the other's, or one for them all
    between       // this has an item between each two of the other's
  } kind = none;
  std::string_view other{};
  std::string_view choice{};
  const char* text = nullptr;  // in place of the usual message
};

/// A name that starts with an underscore is private: only kernels and records pass it on.
struct Quantity {
  /// All are held as doubles. A choice, or a flag without rows, is one for the whole batch.
  enum Type : std::uint8_t { real, count, flag, choice };
  /// A `listed` input may be left out only if nothing else on its axis is given.
  enum Presence : std::uint8_t { needed, optional, defaulted, listed };

  std::string_view name;
  const char* dimension = dim::none;
  Range range = range::finite;
  const char* meaning = "";
  /// If set, each case has a row of values, one for each of this thing. Rows along one axis
  /// broadcast against each other. With an `inner_axis` or a `shape`, each item is a row again.
  std::string_view axis{};
  std::string_view inner_axis{};
  std::array<Index, 2> shape{};
  Type type = real;
  std::span<const std::string_view> choices{};
  Presence presence = needed;
  double fallback = 0;
  std::string_view like{};  // the input that stands in for this one
  std::array<Rule, 2> rules{};
  Index least_length = 0;
  bool is_increasing = false;
  bool has_own_length = false;
  std::string_view check{};  // a kernel that runs first, if this is given
  /// For a list whose things are rows themselves: the private input that takes their lengths.
  std::string_view lengths{};
  std::string_view record{};   // in front of a result's name
  std::string_view packing{};  // a flag that gives a result as `planes` arrays of the cases' shape
  Index planes = 0;
  bool is_transposable = false;
  bool is_outer = false;
  Index per_item = 0;  // for a banded matrix: its columns for each item of the axis

  template <class T, class Value>
  [[nodiscard]] constexpr Quantity with(T Quantity::* field, Value value) const {
    Quantity changed = *this;
    changed.*field = value;
    return changed;
  }
  [[nodiscard]] constexpr Quantity named(std::string_view other) const {
    return with(&Quantity::name, other);
  }
  [[nodiscard]] constexpr Quantity within(Range other) const {
    return with(&Quantity::range, other);
  }
  [[nodiscard]] constexpr Quantity per(std::string_view thing, std::string_view inner = {}) const {
    return with(&Quantity::axis, thing).with(&Quantity::inner_axis, inner);
  }
  [[nodiscard]] constexpr Quantity shaped(Index rows, Index columns = 0) const {
    return with(&Quantity::shape, std::array{rows, columns});
  }
  [[nodiscard]] constexpr Quantity required() const { return with(&Quantity::presence, needed); }
  [[nodiscard]] constexpr Quantity or_none() const { return with(&Quantity::presence, optional); }
  [[nodiscard]] constexpr Quantity or_empty() const { return with(&Quantity::presence, listed); }
  [[nodiscard]] constexpr Quantity or_else(double value) const {
    return with(&Quantity::presence, defaulted).with(&Quantity::fallback, value);
  }
  template <class Choice>
    requires std::is_enum_v<Choice>
  [[nodiscard]] constexpr Quantity or_else(Choice value) const {
    return or_else(static_cast<double>(value));
  }
  [[nodiscard]] constexpr Quantity or_else(const Quantity& other) const {
    return or_none().with(&Quantity::like, other.name);
  }
  [[nodiscard]] constexpr Quantity rule(Rule::Kind kind, const Quantity& other,
                                        std::string_view where = {}) const {
    Quantity changed = *this;
    std::size_t unused = 0;
    while (rules[unused].kind != Rule::none) ++unused;  // so one too many does not compile
    changed.rules[unused] = {kind, other.name, where};
    return changed;
  }
  /// Words the message of the last rule.
  [[nodiscard]] constexpr Quantity saying(const char* text) const {
    Quantity changed = *this;
    changed.rules[rules[1].kind == Rule::none ? 0 : 1].text = text;
    return changed;
  }
  [[nodiscard]] constexpr Quantity at_least(Index items) const {
    return with(&Quantity::least_length, items);
  }
  [[nodiscard]] constexpr Quantity increasing() const {
    return with(&Quantity::is_increasing, true);
  }
  [[nodiscard]] constexpr Quantity checked_by(std::string_view kernel) const {
    return with(&Quantity::check, kernel);
  }
  [[nodiscard]] constexpr Quantity lengths_in(const Quantity& other) const {
    return with(&Quantity::lengths, other.name);
  }
  /// A result with as many items as the case that has the most; see `Cases::put`.
  [[nodiscard]] constexpr Quantity own_length() const {
    return with(&Quantity::has_own_length, true);
  }
  /// Where the flag is set, a result has only so many values, along its first axis.
  [[nodiscard]] constexpr Quantity packed_by(const Quantity& flag, Index values) const {
    return with(&Quantity::packing, flag.name).with(&Quantity::planes, values);
  }
  /// A result whose rows may be stored item by item, each across all the cases, which spares the
  /// kernel a transposition. Python then gives a transposed view, and C keeps its order.
  [[nodiscard]] constexpr Quantity transposable() const {
    return with(&Quantity::is_transposable, true);
  }
  /// A result with a row for each band, and so many columns for each of the thing.
  [[nodiscard]] constexpr Quantity banded(Index bands, Index columns,
                                          std::string_view thing) const {
    return per(thing).shaped(bands).with(&Quantity::per_item, columns);
  }
  /// A result that only the method's later kernels read.
  [[nodiscard]] constexpr Quantity hidden() const { return with(&Quantity::record, "_"); }
};

constexpr Quantity flag(std::string_view name, const char* meaning, bool usually = false) {
  return Quantity{name, dim::none, {0, 1, "0 or 1"}, meaning}
      .with(&Quantity::type, Quantity::flag)
      .or_else(usually ? 1 : 0);
}

/// A field of things of which there may be any number, such as a beam's forces.
constexpr Quantity field_of(std::string_view thing, std::string_view name, const char* dimension,
                            const char* meaning) {
  return Quantity{name, dimension, range::finite, meaning, thing}.or_empty();
}

constexpr Quantity count_of(std::string_view name, const char* meaning) {
  return Quantity{name, dim::none, range::non_negative, meaning}.with(&Quantity::type,
                                                                      Quantity::count);
}

/// Its value is the place of a name among the `choices`, which follow the order of an enum.
constexpr Quantity choice(std::string_view name, const char* meaning,
                          std::span<const std::string_view> choices) {
  const Range places{0, static_cast<double>(choices.size() - 1), "the place of a choice"};
  return Quantity{name, dim::none, places, meaning}
      .with(&Quantity::type, Quantity::choice)
      .with(&Quantity::choices, choices);
}

template <class... Texts>
constexpr auto names(Texts... texts) {
  return std::array{std::string_view(texts)...};
}

/// Joins lists of declarations, so that kernels can share a group of them.
template <std::size_t M, std::size_t N>
constexpr std::array<Quantity, M + N> operator+(const std::array<Quantity, M>& first,
                                                const std::array<Quantity, N>& second) {
  std::array<Quantity, M + N> both;
  for (std::size_t i = 0; i < M + N; ++i) both[i] = i < M ? first[i] : second[i - M];
  return both;
}

/// Marks the inputs that are costly to change, so that the driver changes them as seldom as it can;
/// see nesting.hpp. Each of the kernel's results must be one value for a case.
template <std::size_t N>
constexpr std::array<Quantity, N> outer(std::array<Quantity, N> inputs) {
  for (Quantity& input : inputs) input.is_outer = true;
  return inputs;
}

/// The results as fields of a record, such as "critical.".
template <std::size_t N>
constexpr std::array<Quantity, N> inside(std::string_view record, std::array<Quantity, N> results) {
  for (Quantity& result : results) result.record = record;
  return results;
}

}  // namespace springbed
