// Errors and warnings as data, and the phrases from which their text is made.
#pragma once

#include <exception>
#include <optional>
#include <string>
#include <vector>

#include "batch/kernel.hpp"

namespace springbed {

using Place = std::vector<Index>;

struct Fault : std::exception {
  /// Plain text or, with an `index`, the name of an input, which a front end may write its own way.
  struct Phrase {
    std::string text;
    std::optional<Place> index{};
    /// The words for a front end that has lists, and neither arrays nor batches, if they differ.
    std::optional<std::string> for_lists{};
  };

  Condition::Kind kind = Condition::bad_input;
  std::string input;           // the first that it names, if any
  std::optional<Place> place;  // of its case, unless it is of them all
  Index item = no_item;
  std::vector<Phrase> phrases;
  const Condition* condition = nullptr;  // if a kernel found it

  Fault() = default;
  /// Of an input as a whole: its name, and then the rest of the sentence.
  Fault(std::string_view name, std::string_view rest);

  Fault& say(std::string_view text);
  Fault& say(std::string_view text, std::string_view for_lists);
  Fault& name(std::string_view of, const Place& index = {});
  /// "length[2, 0] is -1.5"
  Fault& value(std::string_view of, const Place& index, double number);
  /// "length has shape (3, 4)", or for lists "length has 4 values"
  Fault& shape(const Quantity& of, std::span<const Index> lengths);

  [[nodiscard]] std::string text() const;
  [[nodiscard]] const char* what() const noexcept override { return "a fault; see text()"; }
};

/// "6.7", to so many significant digits, or else to the fewest that read back exactly
std::string describe_figure(double value, int digits = 0);
/// "(3, 4)"
std::string describe_shape(std::span<const Index> shape);

/// The place of `choice` among the options. Throws if it is none of them.
std::size_t choose(std::string_view name, std::string_view choice,
                   std::span<const std::string_view> options);

}  // namespace springbed
