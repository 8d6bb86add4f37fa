#include "xml_text.h"

#include <charconv>
#include <cstring>

namespace waymark {
namespace {

struct Entity {
  size_t length = 0;
  uint32_t code = 0;
};

// The entity that `text` starts with, or one of length 0.
Entity entityAt(std::string_view text) {
  const auto is = [text](std::string_view written) {
    return text.size() >= written.size() && std::memcmp(text.data(), written.data(), written.size()) == 0;
  };
  if (is("&lt;")) return {4, '<'};
  if (is("&gt;")) return {4, '>'};
  if (is("&quot;")) return {6, '"'};
  if (is("&amp;")) return {5, '&'};
  if (is("&apos;")) return {6, '\''};
  if (!is("&#")) return {};
  const bool isHexadecimal = is("&#x");
  const char* const end = text.data() + text.size();
  uint32_t code = 0;
  const char* const stop =
      std::from_chars(text.data() + 2 + isHexadecimal, end, code, isHexadecimal ? 16 : 10).ptr;
  if (stop == end || *stop != ';' || code == 0 || code > 0x10FFFF) return {};
  // Half of a surrogate pair has no UTF-8.
  return {static_cast<size_t>(stop + 1 - text.data()), code - 0xD800 < 0x800 ? kReplacement : code};
}

}  // namespace

Unescaped unescapeXml(uint8_t* bytes, size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(bytes), size);
  size_t at = std::min(text.find('&'), size);
  uint8_t* out = bytes + at;
  while (at < size) {
    const Entity entity = entityAt(text.substr(at));
    if (entity.length == 0) return {0, at};
    forEachUtf8Byte(entity.code, [&out](unsigned byte) { *out++ = static_cast<uint8_t>(byte); });
    const size_t plain = at + entity.length;
    at = std::min(text.find('&', plain), size);
    std::memmove(out, bytes + plain, at - plain);
    out += at - plain;
  }
  return {static_cast<size_t>(out - bytes)};
}

}  // namespace waymark
