#include "target.h"

#include "entities.h"

namespace waymark {
namespace {

constexpr size_t kMaxTitleBytes = 255;

// What a character asks of the reader. After tidying, kForeign means that NFC may change it.
enum : unsigned {
  kSpace = 1,
  kIllegal = 2,
  kEscape = 4,
  kColon = 8,
  kPath = 16,
  kFragment = 32,
  kForeign = 64
};

constexpr std::array<uint8_t, 0x81> kKinds = [] {
  constexpr CharSet illegal("<>[]{}|", true);
  std::array<uint8_t, 0x81> kinds{};
  for (unsigned c = 0; c < 0x80; c++) kinds[c] = illegal.has(c) ? +kIllegal : 0;
  kinds[' '] = kinds['_'] = kSpace;
  kinds['%'] = kinds['&'] = kEscape;
  kinds['/'] = kinds['~'] = kPath;
  kinds[':'] = kColon, kinds['#'] = kFragment, kinds[0x80] = kForeign;
  return kinds;
}();

bool isRelative(View name) {
  return startsWith(name, u"./") || startsWith(name, u"../") || contains(name, u"/./") ||
         contains(name, u"/../") || endsWith(name, u"/.") || endsWith(name, u"/..");
}

// Whether an escape is left after decoding once, which no title may hold.
bool hasEscape(View name) {
  for (size_t at = 0; at < name.size(); at++) {
    if (name[at] == '%' && isHex(charAt(name, at + 1)) && isHex(charAt(name, at + 2))) return true;
    if (name[at] != '&') continue;
    size_t end = at + 1;
    while (isAlnum(charAt(name, end)) || charAt(name, end) >= 0x80) end++;
    if (end > at + 1 && charAt(name, end) == ';') return true;
  }
  return false;
}

}  // namespace

View TargetReader::decode(View written) {
  Text unescaped;
  std::vector<uint8_t> bytes;
  for (size_t at = 0; at < written.size();) {
    bytes.clear();
    for (; charAt(written, at) == '%' && isHex(charAt(written, at + 1)) && isHex(charAt(written, at + 2));
         at += 3) {
      bytes.push_back(static_cast<uint8_t>(hexValue(written[at + 1]) << 4 | hexValue(written[at + 2])));
    }
    if (bytes.empty()) unescaped.push_back(written[at++]);
    append(unescaped, bytes.data(), bytes.data() + bytes.size());
  }
  decoded_.clear();
  decodeEntities(site_, unescaped, decoded_);
  return View(decoded_).substr(0, kLongestTarget);
}

// Copies the part before any `#` into title_, with spaces as titles have them.
View TargetReader::tidy(View written, unsigned& seen) {
  size_t length = 0;
  unsigned previous = kSpace, kinds = 0;
  for (char16_t c : written) {
    unsigned kind = kKinds[std::min<char16_t>(c, 0x80)];
    if (kind & (kForeign | kFragment)) {
      if (kind == kFragment) {
        kinds |= kFragment;
        break;
      }
      if (isDirectionMark(c)) continue;
      kind = c < 0xA0 || c == kReplacement ? kIllegal : isSpace(c) ? kSpace : isNormal(c) ? 0 : +kForeign;
    }
    // Without branches, since where spaces fall cannot be predicted.
    const unsigned isGap = kind & kSpace;
    title_[length] = c ^ ((c ^ ' ') & (0 - isGap));
    length += 1 - (isGap & previous);
    previous = isGap;
    kinds |= kind;
  }
  seen = kinds;
  return View(title_.data(), length - (length > 0 ? previous : 0));
}

void TargetReader::capitalizeForeign(char16_t& first) {
  if (first < capitals_.size()) {
    char16_t& capital = capitals_[first];
    if (capital == 0) capital = charAt(site_.host.title(View(&first, 1)), 0);
    first = capital;
  } else if (first > 0xFF00) {
    first = charAt(site_.host.title(View(&first, 1)), 0);
  }
}

Target TargetReader::read(View written) {
  if (written.size() > kLongestTarget) return {};
  unsigned seen;
  View name = tidy(written, seen);
  if (seen & kEscape) name = tidy(decode(written), seen);
  if (seen & kIllegal) return {};

  Target target;
  if (seen & kColon) {
    if (site_.protocolLength(name) > 0) return {};
    target.hasLeadingColon = charAt(name, 0) == ':';
    if (target.hasLeadingColon) name = trim(name.substr(1));
    if (const size_t colon = name.find(':'); colon != kNowhere) {
      target.kind = site_.prefixKind(trim(name.substr(0, colon)));
      if (target.kind != 0) name = trim(name.substr(colon + 1));
    }
    if (charAt(name, 0) == ':' || (target.kind == kTalkNamespace && contains(name, u":"))) return {};
  }
  if ((seen & kPath) && (startsWith(name, u"//") || isRelative(name) || contains(name, u"~~~"))) return {};
  if ((seen & kEscape) && hasEscape(name)) return {};
  if (name == u"." || name == u"..") return {};
  if (name.empty() && !(target.kind <= kInterwiki || (target.kind == 0 && (seen & kFragment)))) return {};
  if (name.size() > kMaxTitleBytes / 3 && utf8Length(name) > kMaxTitleBytes) return {};

  if (seen & kForeign) {
    name = site_.host.title(name);
  } else if (!name.empty()) {
    capitalize(title_[name.data() - title_.data()]);
  }
  target.isValid = true;
  target.name = name;
  target.hasFragment = seen & kFragment;
  return target;
}

void TargetReader::appendFragment(View written, Pool& out) {
  if (written.find_first_of(u"%&") != kNowhere) written = decode(written);
  bool owesSpace = false;
  for (char16_t c : written.substr(std::min(written.find('#'), written.size() - 1) + 1)) {
    if (isSpace(c) || c == '_') {
      owesSpace = true;
    } else if (!isDirectionMark(c)) {
      if (owesSpace) out.push_back('_');
      owesSpace = false;
      out.push_back(c);
    }
  }
}

}  // namespace waymark
