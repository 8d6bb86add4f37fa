// Decodes character references, such as `&amp;` and `&#32;`.
#pragma once

#include "inline.h"

namespace waymark {

inline bool isAllowedReference(char32_t code) {
  return (code >= 0x20 && code < 0x7F) || (code >= 0xA0 && code < 0xD800) ||
         (code >= 0xE000 && code < 0xFDD0) ||
         (code >= 0xFDF0 && code <= 0x10FFFF && code != kReplacement && (code & 0xFFFE) != 0xFFFE);
}

// Each of these appends what `rest` starts with, and returns its length.
inline size_t numericReference(View rest, Text& out, bool& isSure) {
  const bool hex = lowerAscii(charAt(rest, 2)) == 'x';
  const size_t first = hex ? 3 : 2;
  size_t end = first;
  char32_t code = 0;
  for (; hex ? isHex(charAt(rest, end)) : isDigit(charAt(rest, end)); end++) {
    code = std::min<char32_t>(code * (hex ? 16 : 10) + hexValue(rest[end]), 0x110000);
  }
  if (end > first && charAt(rest, end) == ';' && isAllowedReference(code)) {
    appendCodePoint(out, code);
    return end + 1;
  }
  isSure &= end == first && charAt(rest, end) != kMarkup;
  out.append(rest.substr(0, end));
  return end;
}

inline size_t namedReference(const Site& site, View rest, Text& out, bool& isSure) {
  size_t end = 1;
  while (isAlnum(charAt(rest, end))) end++;
  // Markup can vanish and join the halves, and MediaWiki has Hebrew and Arabic names for &rlm;.
  size_t beyond = end;
  while (charAt(rest, beyond) >= 0x80 || charAt(rest, beyond) == kMarkup) beyond++;
  if (beyond > end) isSure &= rest[end] != kMarkup && charAt(rest, beyond) != ';';
  if (end > 1 && charAt(rest, end) == ';') end++;
  const View written = rest.substr(0, end), meaning = end > 2 ? site.host.entity(written) : written;
  const bool isUsable = !meaning.empty() && meaning[0] >= ' ';
  isSure &= isUsable;
  out.append(isUsable ? meaning : written);
  return end;
}

// Appends `text` with its character references decoded. False if the wiki's versions may differ on one.
inline bool decodeEntities(const Site& site, View text, Text& out) {
  bool isSure = true;
  for (size_t at; (at = text.find('&')) != kNowhere;) {
    out.append(text.substr(0, at));
    text.remove_prefix(at);
    text.remove_prefix(charAt(text, 1) == '#' ? numericReference(text, out, isSure)
                                              : namedReference(site, text, out, isSure));
  }
  out.append(text);
  return isSure;
}

}  // namespace waymark
