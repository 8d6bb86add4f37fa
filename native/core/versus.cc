#include "versus.h"

namespace waymark {
namespace {

bool isGap(char16_t c) { return isSpace(c) || isWhitespace(c); }

// Thai, kana and ideographs: scripts that put no spaces between words.
bool isUnspaced(char32_t c) {
  return c - 0xE00 < 0x80 || c - 0x3001 < 0xFF || c - 0x3400 < 0x6C00 || c - 0xF900 < 0x200 ||
         c - 0xFF66 < 0x3A;
}

View withoutGaps(View text) {
  while (!text.empty() && isGap(text.front())) text.remove_prefix(1);
  while (!text.empty() && isGap(text.back())) text.remove_suffix(1);
  return text;
}

// A hyphen or a bracket is no boundary: "client-vs-server" and "(vs)" are not comparisons of their halves.
bool standsAlone(View text, size_t begin, size_t end) {
  const bool startsWord =
      begin == 0 || isGap(text[begin - 1]) || isUnspaced(text[begin - 1]) || isUnspaced(text[begin]);
  const bool endsWord =
      end == text.size() || isGap(text[end]) || isUnspaced(text[end]) || isUnspaced(text[end - 1]);
  return startsWord && endsWord;
}

}  // namespace

std::vector<View> splitVersus(View text, const std::vector<Text>& separators) {
  std::vector<View> parts;
  size_t side = 0;
  for (size_t at = 0; at < text.size();) {
    size_t length = 0;
    for (const Text& separator : separators) {
      if (separator.size() > length && startsWithFolded(text.substr(at), separator) &&
          standsAlone(text, at, at + separator.size())) {
        length = separator.size();
      }
    }
    if (length == 0) {
      at++;
      continue;
    }
    parts.push_back(withoutGaps(text.substr(side, at - side)));
    parts.push_back(text.substr(at, length));
    side = at += length;
  }
  parts.push_back(withoutGaps(text.substr(side)));
  if (parts.size() < 3 || std::any_of(parts.begin(), parts.end(), [](View part) { return part.empty(); }))
    return {};
  return parts;
}

}  // namespace waymark
