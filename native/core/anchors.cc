#include "anchors.h"

#include <bitset>

namespace waymark {
namespace {

void appendNumber(Pool& out, uint32_t number) {
  out.push_back('_');
  for (char digit : std::to_string(number)) out.push_back(digit);
}

bool looksEncoded(View anchor) {
  for (size_t at = 0; (at = anchor.find('.', at)) != kNowhere;) {
    if (isHex(charAt(anchor, ++at)) && isHex(charAt(anchor, at + 1))) return true;
  }
  return false;
}

// Most pages repeat nothing, which the anchors' lengths and a few of their characters are enough to show.
bool mayRepeat(const Outline& outline) {
  std::bitset<1 << 13> seen;
  for (const Heading& heading : outline.headings) {
    const View anchor = outline.view(heading.anchor);
    const size_t size = anchor.size();
    if (size < 2) return true;
    uint32_t hash = static_cast<uint32_t>(size);
    for (size_t at : {size_t{0}, size / 4, size / 2, size - 2, size - 1})
      hash = (hash + (anchor[at] | 0x20)) * 0x9E3779B1;
    if (seen[hash >> 19]) return true;
    seen[hash >> 19] = true;
  }
  return false;
}

// The older, dot-encoded id, which the page has as well.
void appendLegacyId(Text& out, View anchor) {
  static constexpr CharSet kKept("-_.:");
  const auto put = [&out](unsigned byte) {
    out.append({u'.', u"0123456789ABCDEF"[byte >> 4], u"0123456789ABCDEF"[byte & 15]});
  };
  for (size_t at = 0; at < anchor.size(); at++) {
    char32_t code = anchor[at];
    if (isAlnum(code) || kKept.has(code)) {
      out.push_back(anchor[at]);
      continue;
    }
    if (isHighSurrogate(code) && at + 1 < anchor.size())
      code = (code - 0xD7C0) << 10 | (anchor[++at] & 0x3FF);
    forEachUtf8Byte(code, put);
  }
}

}  // namespace

std::pair<size_t, bool> AnchorNumbering::insertSince(size_t begin) {
  const auto found = taken_.insert(keys_, Piece::of(begin, keys_.size()));
  if (found.second) nextNumber_.push_back(2);
  return found;
}

uint32_t AnchorNumbering::claim(View id) {
  const size_t begin = keys_.size();
  std::transform(id.begin(), id.end(), keys_.extend(id.size()), [](char16_t c) { return lowerAscii(c); });
  const auto [entry, isNew] = insertSince(begin);
  if (isNew) return 0;
  for (;;) {
    const uint32_t number = nextNumber_[entry]++;
    keys_.truncate(begin + id.size());
    appendNumber(keys_, number);
    if (insertSince(begin).second) return number;
  }
}

void AnchorNumbering::apply(Outline& outline) {
  if (outline.headings.empty()) return;
  // Legacy ids take part in the numbering, but only an anchor that looks like one can meet them.
  const bool legacyMatters =
      outline.anchorsMayHaveDots &&
      std::any_of(outline.headings.begin(), outline.headings.end(),
                  [&](const Heading& heading) { return looksEncoded(outline.view(heading.anchor)); });
  if (!legacyMatters && !mayRepeat(outline)) return;
  keys_.clear();
  taken_.clear();
  nextNumber_.clear();
  for (Heading& heading : outline.headings) {
    const View anchor = outline.view(heading.anchor);
    // PHP confuses this key with `false`, so some versions number even its first use.
    if (anchor == u"0") outline.suspect(Doubt::CharacterInHeading);
    const uint32_t number = claim(anchor);
    if (legacyMatters) {
      legacy_.clear();
      appendLegacyId(legacy_, anchor);
      if (legacy_ != anchor) claim(legacy_);
    }
    if (number == 0) continue;
    const size_t begin = outline.pool.size();
    char16_t* const copy = outline.pool.extend(anchor.size());
    std::copy_n(outline.pool.data() + heading.anchor.begin, anchor.size(), copy);
    appendNumber(outline.pool, number);
    heading.anchor = outline.since(begin);
  }
}

}  // namespace waymark
