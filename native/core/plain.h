// Most link targets, labels and terms are plain words with single spaces, which show just as they are
// written. One pass with one look-up for each character finds that out, and spares them the general readers.
#pragma once

#include "text.h"

namespace waymark {

class PlainText {
 public:
  // What a character keeps a text from being plain as: a title, or shown text.
  enum Use : uint8_t { kAsTitle = 1, kAsShown = 2 };

  struct Run {
    size_t length;
    bool isPlain;
  };

  static const PlainText& table() {
    static const PlainText instance;
    return instance;
  }

  // Reads up to the first control character or one of `|[]{}<>`, which must come.
  template <class Char>
  Run readRun(const Char* text, Use use) const {
    size_t length = 0;
    unsigned seen = 0, doubled = 0, previous = kSpace;
    for (unsigned kind; !((kind = kindOf(text[length])) & kEndsRun); length++) {
      seen |= kind;
      doubled |= kind & previous;
      previous = kind;
    }
    return {length, !(seen & use) && !(doubled & (kSpace | kQuote)) && !(previous & kSpace)};
  }

 private:
  enum : uint8_t { kSpace = 4, kQuote = 8, kEndsRun = 16, kNever = kAsTitle | kAsShown };

  PlainText() {
    static constexpr CharSet kEnds("|[]{}<>", true), kInTitle("%#/~"), kInBoth("&_:");
    for (char32_t c = 0; c < 0x80; c++) {
      kinds_[c] = kEnds.has(c) ? kEndsRun : kInTitle.has(c) ? +kAsTitle : kInBoth.has(c) ? kNever : 0;
    }
    kinds_[' '] = kSpace;
    kinds_['\''] = kQuote;
    for (char32_t c = 0x80; c < kinds_.size(); c++)
      kinds_[c] = c <= 0xA0 || c == 0x3000 || c == 0xFF3F || !isNormal(c) ? kNever : 0;
  }

  unsigned kindOf(char16_t unit) const { return kinds_[unit]; }
  unsigned kindOf(uint8_t byte) const { return byte < 0x80 ? kinds_[byte] : +kNever; }

  std::array<uint8_t, 0x10000> kinds_;
};

}  // namespace waymark
