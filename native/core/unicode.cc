#include "unicode.h"

namespace waymark {
namespace {

// Kana, ideographs and Hangul have no case, and are too many to ask about.
constexpr bool isEastAsian(char32_t c) { return (c >= 0x3000 && c < 0xA000) || (c >= 0xAC00 && c < 0xD800); }

constexpr size_t kBlock = 16;

// Returns whether the block is all ASCII. The loop has no branch, so compilers turn it into vector code.
bool lowerAsciiBlock(const char16_t* written, char16_t* lower) {
  char16_t block[kBlock], bitsSeen = 0;
  for (size_t at = 0; at < kBlock; at++) {
    block[at] = written[at] | (static_cast<char16_t>(written[at] - 'A') < 26 ? 0x20 : 0);
    bitsSeen |= written[at];
  }
  std::memcpy(lower, block, sizeof block);
  return bitsSeen < 0x80;
}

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
  out.resize(text.size());
  char16_t* const lower = out.data();
  for (size_t start = 0; start < text.size(); start += kBlock) {
    const size_t size = std::min(kBlock, text.size() - start);
    if (size == kBlock && lowerAsciiBlock(text.data() + start, lower + start)) continue;
    for (size_t at = start; at < start + size; at++) {
      lower[at] = text[at] < 0x80 ? lowerAscii(text[at]) : lowerUnit(text, at);
      if (lower[at] != 0 || text[at] == 0) continue;
      out = askLowerCase_(text);
      return;
    }
  }
}

char16_t Unicode::lowerUnit(View text, size_t at) {
  constexpr char16_t kCapitalSigma = 0x3A3;
  const char16_t unit = text[at];
  if (isEastAsian(unit) || isLowSurrogate(unit)) return unit;
  if (unit < lowerUnits_.size() && lowerUnits_[unit] != 0) return lowerUnits_[unit];
  const View character = firstCharacter(text.substr(at));
  const Text& small = known(character).lower;
  if (unit == kCapitalSigma || (small.size() != 1 && small != character)) return 0;
  if (unit < lowerUnits_.size()) lowerUnits_[unit] = small[0];
  return small[0];
}

}  // namespace waymark
