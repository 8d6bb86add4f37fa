// Finds words in lower-case text.
#pragma once

#include "text.h"

namespace waymark {

// Like `substr`, but a start beyond the end gives nothing.
inline View slice(View text, size_t start, size_t length = kNowhere) {
  return text.substr(std::min(start, text.size()), length);
}

// Whether a word can go on with this character. Scripts without spaces are left out, as any place starts a
// word there.
constexpr bool continuesWord(char16_t c) { return (c >= 'a' && c <= 'z') || (c >= 0xE0 && c < 0x3000); }

// Like `find`, but it passes over 32 places at a time. A place is worth a look only if the first, the middle
// and the last character of `part` stand there at the right distances. For "lock":
//
//   text               a   l o o k   l o c k
//   has "l"            0 0 1 0 0 0 0 1 0 0 0
//   has "c", 2 later   0 0 0 0 0 0 0 1 0 0 0
//   has "k", 3 later   0 0 1 0 0 0 0 1 0 0 0
//
// The loop that tests this has no branch, so compilers turn it into vector code.
inline size_t search(View text, View part, size_t from = 0) {
  constexpr size_t kBlock = 32;
  if (part.empty() || part.size() > text.size()) return text.find(part, from);
  const size_t toMiddle = part.size() / 2, toLast = part.size() - 1;
  const char16_t first = part[0], middle = part[toMiddle], last = part[toLast];
  for (; from + kBlock + toLast <= text.size(); from += kBlock) {
    const char16_t* const block = text.data() + from;
    uint16_t places = 0;
    for (size_t at = 0; at < kBlock; at++)
      places += (block[at] == first) & (block[at + toMiddle] == middle) & (block[at + toLast] == last);
    if (places == 0) continue;
    if (const size_t at = View(block, kBlock + toLast).find(part); at != kNowhere) return from + at;
  }
  return text.find(part, from);
}

// Where a word starts that starts with `stem`.
inline size_t findWord(View text, View stem, size_t from = 0) {
  size_t at = search(text, stem, from);
  while (at != kNowhere && at > 0 && continuesWord(text[at - 1])) at = search(text, stem, at + 1);
  return at;
}

}  // namespace waymark
