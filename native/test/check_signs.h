// Reads signs off any text for any name, so that the sanitizers see every search.
#pragma once

#include "../core/signs.h"
#include "../core/words.h"
#include "check.h"

namespace waymark::test {

inline void checkSigns(const uint8_t* data, size_t size) {
  // As in Unicode, the dotted capital I becomes two characters.
  const auto lowerCase = [](View text) {
    Text lower;
    for (char16_t c : text) lower += c == 0x130 ? Text(u"i\u0307") : Text(1, lowerAscii(c));
    return lower;
  };
  const auto classOf = [](View character) { return static_cast<CharClass>(character[0] % 3); };
  static SignReader reader({{u"a"}, {u"is"}, false, {}}, Unicode(lowerCase, classOf));

  Text decoded;
  append(decoded, data, data + size);
  // A buffer of the exact size, so that the sanitizer sees a read past the end.
  const std::vector<char16_t> units(decoded.begin(), decoded.end());
  const View page(units.data(), units.size());
  const View name = slice(page, size / 3, size % 9);
  REQUIRE(search(page, name, size % 5) == page.find(name, size % 5));
  reader.open(page, name);
  for (size_t start : {size_t{0}, size / 4, size + 1}) reader.signsOf({name, name, start, size});
}

}  // namespace waymark::test
