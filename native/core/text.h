// Characters and strings. Pages are read as UTF-16 or UTF-8; whatever is taken out of them is UTF-16.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

namespace waymark {

using Text = std::u16string;
using View = std::u16string_view;

constexpr size_t kNowhere = static_cast<size_t>(-1);
constexpr char16_t kReplacement = 0xFFFD;

// A set of ASCII characters, tested by one look-up.
class CharSet {
 public:
  constexpr explicit CharSet(std::string_view members, bool controls = false) {
    for (char member : members) table_[static_cast<unsigned char>(member)] = true;
    for (unsigned c = 0; controls && c < 0x20; c++) table_[c] = true;
    if (controls) table_[0x7F] = true;
  }
  constexpr bool has(char32_t c) const { return table_[c < 0x80 ? c : 0x80]; }
  bool occursIn(View text) const {
    return std::any_of(text.begin(), text.end(), [this](char16_t c) { return has(c); });
  }

 private:
  std::array<bool, 0x81> table_{};
};

constexpr bool isDigit(char32_t c) { return c - '0' < 10; }
constexpr bool isLetter(char32_t c) { return (c | 0x20) - 'a' < 26; }
constexpr bool isAlnum(char32_t c) { return isDigit(c) || isLetter(c); }
constexpr bool isHex(char32_t c) { return isDigit(c) || (c | 0x20) - 'a' < 6; }
constexpr unsigned hexValue(char32_t c) { return isDigit(c) ? c - '0' : (c | 0x20) - 'a' + 10; }
constexpr bool isBlank(char32_t c) { return c == ' ' || c == '\t'; }
constexpr bool isWhitespace(char32_t c) { return c == ' ' || c - '\t' < 5; }
constexpr bool isHighSurrogate(char32_t c) { return c - 0xD800 < 0x400; }
constexpr bool isLowSurrogate(char32_t c) { return c - 0xDC00 < 0x400; }
constexpr char16_t lowerAscii(char16_t c) { return c >= 'A' && c <= 'Z' ? c | 0x20 : c; }
constexpr bool isDirectionMark(char32_t c) { return c == 0x200E || c == 0x200F || c - 0x202A < 5; }

// The spaces that titles and anchors do not tell apart.
constexpr bool isSpace(char32_t c) {
  if (c < 0xA0) return c == ' ';
  return c == 0xA0 || c == 0x1680 || c == 0x180E || c - 0x2000 < 11 || c == 0x2028 || c == 0x2029 ||
         c == 0x202F || c == 0x205F || c == 0x3000;
}

// Common characters that NFC never changes: the letters of Latin, Greek, Cyrillic, Armenian, Hebrew, Arabic,
// Georgian and Vietnamese, punctuation, kana, ideographs and Hangul.
constexpr bool isNormal(char32_t c) {
  return c < 0x300 || c - 0x388 < 0xFB || c - 0x48A < 0x100 || c - 0x5D0 < 0x1B || c - 0x621 < 0x2A ||
         c - 0x671 < 0x65 || c - 0x10D0 < 0x30 || c - 0x1E00 < 0x100 || c - 0x2010 < 0x18 ||
         c - 0x3000 < 0x2A || c - 0x3041 < 0x56 || c - 0x30A0 < 0x60 || c - 0x4E00 < 0x5200 ||
         c - 0xAC00 < 0x2BA4 || c - 0xFF01 < 0x5E;
}

inline bool isAscii(View text) {
  return std::all_of(text.begin(), text.end(), [](char16_t c) { return c < 0x80; });
}
inline bool contains(View text, View part) { return text.find(part) != kNowhere; }
inline bool startsWith(View text, View start) { return text.substr(0, start.size()) == start; }
inline bool endsWith(View text, View end) {
  return text.size() >= end.size() && text.substr(text.size() - end.size()) == end;
}
inline bool startsWithFolded(View text, View start) {
  return text.size() >= start.size() &&
         std::equal(start.begin(), start.end(), text.begin(),
                    [](char16_t a, char16_t b) { return lowerAscii(a) == lowerAscii(b); });
}
inline char16_t charAt(View text, size_t at) { return at < text.size() ? text[at] : u'\0'; }

inline View trimEnd(View text) {
  while (!text.empty() && isWhitespace(text.back())) text.remove_suffix(1);
  return text;
}
inline View trim(View text) {
  while (!text.empty() && isWhitespace(text.front())) text.remove_prefix(1);
  return trimEnd(text);
}

template <class Visit>
void forEachWord(View words, Visit visit) {
  for (size_t at = 0; at < words.size();) {
    const size_t end = std::min(words.find(' ', at), words.size());
    visit(words.substr(at, end - at));
    at = end + 1;
  }
}

inline size_t utf8Length(View text) {
  size_t bytes = 0;
  for (char16_t c : text) bytes += c < 0x80 ? 1 : c < 0x800 || (c & 0xF800) == 0xD800 ? 2 : 3;
  return bytes;
}

inline void appendCodePoint(Text& out, char32_t code) {
  if (code >= 0x10000) out.push_back(static_cast<char16_t>(0xD7C0 + (code >> 10)));
  out.push_back(static_cast<char16_t>(code >= 0x10000 ? 0xDC00 + (code & 0x3FF) : code));
}

template <class Put>
void forEachUtf8Byte(char32_t code, Put put) {
  if (code < 0x80) return put(code);
  int following = 1 + (code >= 0x800) + (code >= 0x10000);
  constexpr unsigned kLead[] = {0, 0xC0, 0xE0, 0xF0};
  put(kLead[following] | code >> 6 * following);
  while (following-- > 0) put(0x80 | (code >> 6 * following & 0x3F));
}

inline void append(Text& out, const char16_t* begin, const char16_t* end) { out.append(begin, end - begin); }

// Decodes UTF-8 into room for one unit a byte, and returns the end. What is malformed becomes U+FFFD.
inline char16_t* decodeUtf8(const uint8_t* begin, const uint8_t* end, char16_t* to) {
  while (begin < end) {
    // Sixteen bytes are all ASCII if none has its top bit, which two words show at once.
    for (uint8_t run[16]; *begin < 0x80 && end - begin > 16; begin += 16, to += 16) {
      uint64_t words[2];
      std::memcpy(run, begin, 16);
      std::memcpy(words, run, 16);
      std::copy_n(run, 16, to);
      if (!((words[0] | words[1]) & 0x8080808080808080)) continue;
      while (*begin < 0x80) begin++, to++;
      break;
    }
    char32_t code = *begin++;
    if (code >= 0x80) {
      const int length = code >= 0xF8 ? 0 : code >= 0xF0 ? 3 : code >= 0xE0 ? 2 : code >= 0xC0 ? 1 : 0;
      constexpr char32_t kLeast[] = {0x110000, 0x80, 0x800, 0x10000};
      code &= 0x3F >> length;
      int read = 0;
      for (; read < length && begin < end && (*begin & 0xC0) == 0x80; read++)
        code = code << 6 | (*begin++ & 0x3F);
      if (read < length || code < kLeast[length] || code > 0x10FFFF || code - 0xD800 < 0x800)
        code = kReplacement;
      if (code >= 0x10000) {
        *to++ = static_cast<char16_t>(0xD7C0 + (code >> 10));
        code = 0xDC00 + (code & 0x3FF);
      }
    }
    *to++ = static_cast<char16_t>(code);
  }
  return to;
}

inline void append(Text& out, const uint8_t* begin, const uint8_t* end) {
  const size_t start = out.size();
  out.resize(start + (end - begin));
  out.resize(decodeUtf8(begin, end, out.data() + start) - out.data());
}

}  // namespace waymark
