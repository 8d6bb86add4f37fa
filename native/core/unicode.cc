#include "unicode.h"

namespace waymark {
namespace {

// Kana, ideographs and Hangul have no case, and are too many to ask about.
constexpr bool isEastAsian(char32_t c) { return (c >= 0x3000 && c < 0xA000) || (c >= 0xAC00 && c < 0xD800); }

}  // namespace

const Unicode::Character& Unicode::known(View character) {
  constexpr size_t kMostKept = 1 << 14;
  const uint32_t units = static_cast<uint32_t>(charAt(character, 1)) << 16 | character[0];
  if (const auto found = characters_.find(units); found != characters_.end()) return found->second;
  if (characters_.size() == kMostKept) characters_.clear();
  return characters_[units] = Character{askLowerCase_(character), askClass_(character)};
}

CharClass Unicode::classOf(View character) {
  if (charAt(character, 0) >= 0x80) return known(character).kind;
  return isLetter(charAt(character, 0)) ? CharClass::Letter : CharClass::Other;
}

void Unicode::lowerCase(View text, Text& out) {
  constexpr size_t kBlock = 32;
  constexpr char16_t kCapitalSigma = 0x3A3;
  out.resize(text.size());
  char16_t* const lower = out.data();
  const char16_t* const written = text.data();
  for (size_t start = 0; start < text.size(); start += kBlock) {
    const size_t end = std::min(start + kBlock, text.size());
    char16_t bitsSeen = 0;
    // This loop has no branch, so compilers turn it into vector code.
    for (size_t at = start; at < end; at++) {
      lower[at] = written[at] | (static_cast<char16_t>(written[at] - 'A') < 26 ? 0x20 : 0);
      bitsSeen |= written[at];
    }
    for (size_t at = start; bitsSeen >= 0x80 && at < end; at++) {
      if (written[at] < 0x80 || isEastAsian(written[at]) || isLowSurrogate(written[at])) continue;
      const View character = firstCharacter(text.substr(at));
      const Text& small = known(character).lower;
      // A sigma has another small form at the end of a word. Nor may the places of the other characters
      // shift.
      if (written[at] == kCapitalSigma || small.size() != character.size() ||
          (small.size() == 2 && small != character)) {
        out = askLowerCase_(text);
        return;
      }
      lower[at] = small[0];
    }
  }
}

}  // namespace waymark
