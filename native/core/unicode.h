// Letter case and classes of characters, as JavaScript has them. The host is asked once for each character.
#pragma once

#include <functional>
#include <unordered_map>

#include "text.h"

namespace waymark {

enum class CharClass : uint8_t { Other, Letter, Mark };

// What `\s` matches and `trim` removes in JavaScript.
constexpr bool isAnySpace(char32_t c) {
  return isWhitespace(c) || (isSpace(c) && c != 0x180E) || c == 0xFEFF;
}

// The character that `text` starts with: one unit or a surrogate pair, or nothing at the end.
inline View firstCharacter(View text) {
  return text.substr(0, isHighSurrogate(charAt(text, 0)) && isLowSurrogate(charAt(text, 1)) ? 2 : 1);
}

class Unicode {
 public:
  Unicode(std::function<Text(View)> lowerCase, std::function<CharClass(View)> classOf)
      : askLowerCase_(std::move(lowerCase)), askClass_(std::move(classOf)) {}

  // The result may be longer than the text, since "İ" becomes two characters.
  void lowerCase(View text, Text& out);
  CharClass classOf(View character);

 private:
  struct Character {
    Text lower;
    CharClass kind;
  };

  const Character& known(View character);
  // 0 if one unit is not enough to tell: a sigma has another small form at the end of a word, and some small
  // letters take two units.
  char16_t lowerUnit(View text, size_t at);

  std::function<Text(View)> askLowerCase_;
  std::function<CharClass(View)> askClass_;
  std::unordered_map<uint32_t, Character> characters_;
  // The answers of `lowerUnit` so far, for the alphabets and the usual punctuation.
  std::array<char16_t, 0x2200> lowerUnits_{};
};

}  // namespace waymark
