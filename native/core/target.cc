#include "target.h"

#include "inline.h"

namespace waymark {
namespace {

constexpr size_t kMaxTitleBytes = 255;

bool isRelative(View name) {
  return name == u"." || name == u".." || startsWith(name, u"./") || startsWith(name, u"../") ||
         contains(name, u"/./") || contains(name, u"/../") || endsWith(name, u"/.") || endsWith(name, u"/..");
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
  title_.clear();
  std::vector<uint8_t> bytes;
  for (size_t at = 0; at < written.size();) {
    bytes.clear();
    for (; charAt(written, at) == '%' && isHex(charAt(written, at + 1)) && isHex(charAt(written, at + 2));
         at += 3) {
      bytes.push_back(static_cast<uint8_t>(hexValue(written[at + 1]) << 4 | hexValue(written[at + 2])));
    }
    if (bytes.empty()) title_.push_back(written[at++]);
    append(title_, bytes.data(), bytes.data() + bytes.size());
  }
  decoded_.clear();
  decodeEntities(site_, title_, decoded_);
  return decoded_;
}

View TargetReader::capitalize(size_t begin, bool isNormalized) {
  if (!isNormalized) return site_.host.title(View(title_).substr(begin));
  if (!site_.settings.caseSensitive && begin < title_.size()) {
    char16_t& first = title_[begin];
    if (isLetter(first)) {
      first &= ~0x20;
    } else if (first >= 0x80 && (first < 0x2000 || first > 0xFF00)) {
      const View upper = site_.host.title(View(&first, 1));
      if (upper.size() == 1) first = upper[0];
    }
  }
  return View(title_).substr(begin);
}

Target TargetReader::read(View written) {
  static constexpr CharSet kNotable("#%&.~:/_<>[]{}|", true), kIllegal("<>[]{}|", true);
  if (written.size() > kLongestTarget) return {};
  if (std::any_of(written.begin(), written.end(), [](char16_t c) { return c == '%' || c == '&'; })) {
    written = decode(written);
  }

  bool isNormalized = true, needsChecks = false, hasFragment = false;
  title_.resize(written.size());
  char16_t* const title = title_.data();
  size_t length = 0;
  char16_t previous = ' ';
  for (char16_t c : written) {
    if (c >= 0x80) {
      if (c < 0xA0 || c == kReplacement) return {};
      if (isDirectionMark(c)) continue;
      if (isSpace(c)) c = ' ';
      isNormalized &= isNormal(c);
    } else if (kNotable.has(c)) {
      if (kIllegal.has(c)) return {};
      if ((hasFragment = c == '#')) break;
      if (c == '_') c = ' ';
      needsChecks = true;
    }
    title[length] = c;
    length += c != ' ' || previous != ' ';
    previous = c;
  }
  title_.resize(length - (length > 0 && previous == ' '));

  Target target;
  View name = title_;
  if (needsChecks) {
    if (site_.protocolLength(name) > 0) return {};
    target.hasLeadingColon = charAt(name, 0) == ':';
    if (target.hasLeadingColon) name = trim(name.substr(1));
    if (const size_t colon = name.find(':'); colon != kNowhere) {
      target.kind = site_.prefixKind(trim(name.substr(0, colon)));
      if (target.kind != 0) name = trim(name.substr(colon + 1));
    }
    if (charAt(name, 0) == ':' || isRelative(name) || contains(name, u"~~~") || hasEscape(name)) return {};
    if (target.kind == kTalkNamespace && contains(name, u":")) return {};
  }
  if (name.empty() && !(target.kind <= kInterwiki || (target.kind == 0 && hasFragment))) return {};
  if (name.size() > kMaxTitleBytes / 3 && utf8Length(name) > kMaxTitleBytes) return {};
  target.isValid = true;
  target.name = capitalize(title_.size() - name.size(), isNormalized);
  return target;
}

}  // namespace waymark
