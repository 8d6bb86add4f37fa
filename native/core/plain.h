// Most link targets, labels and terms are plain words with single spaces, which show just as they are
// written. One look-up for each odd character finds that out, and spares them the general readers.
#pragma once

#include "source.h"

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

  // Reads up to `to`, or the first control character or one of `|[]{}<>`.
  template <class Char>
  Run readRun(const Source<Char>& source, size_t begin, size_t to, Use use) const {
    unsigned seen = 0;
    const size_t end = source.visitOdd(begin, to, [&](size_t at) {
      const unsigned kind = kindOf(source.text[at]);
      seen |= kind;
      if (kind == kQuote && at > begin && source.text[at - 1] == '\'') seen |= kNever;
      // `//host` is a URL, and `a/../b` no title.
      if (kind == kSlash && (at == begin || source.text[at - 1] == '.' || source[at + 1] == '.'))
        seen |= kAsTitle;
      return kind == kEndsRun;
    });
    return {end - begin, !(seen & use) && end > begin && source.text[end - 1] != ' '};
  }

  // Appends a stretch if a reader sees it just as it is written.
  template <class Char>
  bool copyIfShown(const Source<Char>& source, size_t begin, size_t end, Pool& out) const {
    if (end - begin > kLongestAnchor || source.site.hasBareSwitches()) return false;
    const auto [length, isPlain] = readRun(source, begin, end, kAsShown);
    if (!isPlain || length != end - begin) return false;
    source.copy(begin, end, out);
    return true;
  }

 private:
  enum : uint8_t { kQuote = 4, kSlash = 8, kEndsRun = 16, kNever = kAsTitle | kAsShown };

  PlainText() {
    static constexpr CharSet kEnds("|[]{}<>", true), kInTitle("%#~"), kInBoth("&_:");
    for (char32_t c = 0; c < 0x80; c++) {
      kinds_[c] = kEnds.has(c) ? kEndsRun : kInTitle.has(c) ? +kAsTitle : kInBoth.has(c) ? kNever : 0;
    }
    // Only a space that is doubled, or comes first, is looked up.
    kinds_[' '] = kNever;
    kinds_['\''] = kQuote;
    kinds_['/'] = kSlash;
    for (char32_t c = 0x80; c < kinds_.size(); c++)
      kinds_[c] = c <= 0xA0 || c == 0x3000 || c == 0xFF3F || !isNormal(c) ? kNever : 0;
  }

  unsigned kindOf(char16_t unit) const { return kinds_[unit]; }
  unsigned kindOf(uint8_t byte) const { return byte < 0x80 ? kinds_[byte] : +kNever; }

  std::array<uint8_t, 0x10000> kinds_;
};

}  // namespace waymark
