#include "inline.h"

#include "entities.h"

namespace waymark {
namespace {

constexpr size_t kLongestLine = 8 * kLongestAnchor;

// What a line holds, so that passes that would find nothing are left out. Only entities bring new characters.
// kHasOdd stands for a control character or one beyond ASCII.
enum : uint8_t {
  kHasBrace = 1,
  kHasAngle = 2,
  kHasBracket = 4,
  kHasQuote = 8,
  kHasColon = 16,
  kHasEntity = 32,
  kHasUnderscore = 64,
  kHasOdd = 128
};

unsigned kindsIn(View line) {
  static constexpr std::array<uint8_t, 0x81> kKinds = [] {
    std::array<uint8_t, 0x81> kinds{};
    for (unsigned c = 0; c < ' '; c++) kinds[c] = kHasOdd;
    kinds['{'] = kHasBrace, kinds['<'] = kHasAngle, kinds['['] = kinds[']'] = kHasBracket,
    kinds['\''] = kHasQuote;
    kinds[':'] = kHasColon, kinds['&'] = kHasEntity, kinds['_'] = kHasUnderscore, kinds[0x80] = kHasOdd;
    return kinds;
  }();
  unsigned seen = 0;
  for (char16_t c : line) seen |= kKinds[std::min<char16_t>(c, 0x80)];
  return seen;
}

bool isFiller(char16_t c) { return c == ' ' || c == '_' || c <= kExtension; }

size_t runLength(View text, size_t at) {
  return std::min(text.find_first_not_of(text[at], at), text.size()) - at;
}

// The length of the bracketed thing that `text` starts with, or all of it.
size_t balancedLength(View text, char16_t open, char16_t close) {
  size_t depth = 0;
  for (size_t at = 0; at < text.size(); at++) {
    depth += text[at] == open;
    if (text[at] == close && --depth == 0) return at + 1;
  }
  return text.size();
}

// On any wiki, an open `-{` makes the preprocessor take the heading's level from a later line.
bool leavesConversionOpen(View line) {
  for (size_t at = 0; (at = line.find(u"-{", at)) != kNowhere; at += 2) {
    at = line.find_first_of(u"{}[]", at + 2);
    if (at == kNowhere || !startsWith(line.substr(at), u"}-")) return true;
  }
  return false;
}

// A word in capitals between double underscores, which some extension may have made a switch.
bool looksLikeSwitch(View line) {
  for (size_t at = 0; (at = line.find(u"__", at)) != kNowhere;) {
    const size_t begin = at += runLength(line, at);
    while (charAt(line, at) - unsigned{'A'} < 26 || (charAt(line, at) == '_' && charAt(line, at + 1) != '_'))
      at++;
    if (at > begin && startsWith(line.substr(at), u"__")) return true;
  }
  return false;
}

}  // namespace

// One pass. At each `trigger`, `replace` appends to next_ and says how much it read; 0 keeps the character.
template <class Replace>
void InlineRenderer::rewrite(char16_t trigger, Replace replace) {
  View rest = line_;
  size_t at = rest.find(trigger);
  if (at == kNowhere) return;
  next_.clear();
  for (; at != kNowhere; at = rest.find(trigger)) {
    next_.append(rest.substr(0, at));
    rest.remove_prefix(at);
    const size_t read = (this->*replace)(rest);
    if (read == 0) next_.push_back(trigger);
    rest.remove_prefix(std::max<size_t>(read, 1));
  }
  next_.append(rest);
  line_.swap(next_);
}

size_t InlineRenderer::call(View rest) {
  if (charAt(rest, 1) != '{') return 0;
  suspect(Doubt::TemplateInHeading);
  return balancedLength(rest, '{', '}');
}

size_t InlineRenderer::tag(View rest) {
  const size_t name = charAt(rest, 1) == '/' ? 2 : 1;
  const size_t nameEnd = std::min(rest.find_first_of(u"\t /><", name), rest.size());
  const Tag* tag = site_.findTag(rest.data() + name, nameEnd - name);
  if (!tag || tag->html == TagKind::Unknown) {
    // An extension can give a tag a meaning without registering it, as Translate does.
    if (isLetter(charAt(rest, name)) && charAt(rest, rest.find_first_of(u"<>", name)) == '>')
      suspect(Doubt::TagInHeading);
    return 0;
  }
  const size_t end = rest.find_first_of(u"<>", nameEnd);
  if (charAt(rest, end) != '>') {
    suspect(Doubt::HtmlInHeading);
    return 0;
  }
  const bool isInline =
      tag->html == TagKind::Inline || tag->html == TagKind::Bold || tag->html == TagKind::Break;
  if (!isInline && tag->name != u"center" && tag->name != u"div") suspect(Doubt::HtmlInHeading);
  next_.push_back(tag->html == TagKind::Break ? kLineBreak : kMarkup);
  return end + 1;
}

size_t InlineRenderer::link(View rest) {
  static constexpr CharSet kNotInTarget("<>{}", true), kBrackets("[]");
  if (charAt(rest, 1) != '[') return 0;
  const size_t length = balancedLength(rest, '[', ']');
  if (!endsWith(rest.substr(0, length), u"]]") || length < 5) {
    suspect(Doubt::LinkInHeading);
    next_.append(rest.substr(0, length));
    return length;
  }
  const View inner = rest.substr(2, length - 4);
  const size_t pipe = inner.find('|');
  View written = inner.substr(0, pipe);
  written.remove_prefix(std::min(written.find_first_not_of(' '), written.size()));
  const Target target = kNotInTarget.occursIn(written) ? Target{} : targets_.read(written);
  const bool isActive = target.isValid && !target.hasLeadingColon;
  if (isActive && target.kind == kFileNamespace) {
    suspect(Doubt::FileInHeading);
    return length;
  }

  const View label = pipe == kNowhere ? written.substr(charAt(written, 0) == ':') : inner.substr(pipe + 1);
  // Subpage links, escapes and quotes in a target show differently from wiki to wiki.
  if (!target.isValid || label.empty() || kBrackets.occursIn(inner) || target.kind == kMediaNamespace ||
      contains(written, u"''") || contains(written, u"%") || contains(written, u";") ||
      (pipe == kNowhere && charAt(written, 0) == '/') ||
      target.hasLeadingColon != (charAt(written, 0) == ':')) {
    suspect(Doubt::LinkInHeading);
  }
  // Semantic MediaWiki shows only the value of [[Property::Value]].
  if (contains(written, u"::") || contains(written, u":=")) suspect(Doubt::LinkInHeading);
  if (isActive && (target.kind == kCategoryNamespace || target.kind == kLanguageLink)) {
    // 1.39 drops the spaces before these and 1.43 does not; a link to the wiki's own language shows.
    const bool staysApart = length == rest.size() || rest[length] == ' ';
    if (target.kind == kLanguageLink || !(next_.empty() || staysApart)) suspect(Doubt::LinkInHeading);
    return length;
  }
  next_.push_back(kMarkup);
  if (contains(label, u"'''''")) suspect(Doubt::QuotesInHeading);
  appendWithoutQuotes(label, next_);
  next_.push_back(kMarkup);
  return length;
}

void InlineRenderer::appendWithoutQuotes(View text, Text& out) {
  size_t italics = 0, bolds = 0, triples = 0;
  for (size_t at = 0; (at = text.find(u"''", at)) != kNowhere;) {
    const size_t run = runLength(text, at);
    italics += run == 2 || run >= 5;
    bolds += run >= 3;
    triples += run == 3 || run == 4;
    if (run > 5) suspect(Doubt::QuotesInHeading);
    at += run;
  }
  // With both left open, one bold mark is read as an apostrophe and an italic mark.
  bool splitsOne = italics % 2 == 1 && bolds % 2 == 1;
  if (splitsOne && triples > 1) suspect(Doubt::QuotesInHeading);
  for (size_t at; (at = text.find(u"''")) != kNowhere;) {
    const size_t run = runLength(text, at);
    const bool isSplit = splitsOne && (run == 3 || run == 4);
    splitsOne &= !isSplit;
    out.append(text.substr(0, at)).append((run == 4) + isSplit, '\'').push_back(kMarkup);
    text.remove_prefix(at + run);
  }
  out.append(text);
}

size_t InlineRenderer::externalLink(View rest) {
  static constexpr CharSet kEndsUrl("[]<>\" ", true);
  const size_t protocol = site_.protocolLength(rest.substr(1));
  if (protocol == 0) return 0;
  size_t urlEnd = 1 + protocol;
  while (urlEnd < rest.size() && !kEndsUrl.has(rest[urlEnd]) && !isSpace(rest[urlEnd])) urlEnd++;
  const size_t close = rest.find(']', urlEnd);
  if (close == kNowhere) {
    suspect(Doubt::LinkInHeading);
    next_.append(rest);
    return rest.size();
  }
  size_t labelBegin = urlEnd;
  while (isSpace(rest[labelBegin])) labelBegin++;
  const View url = rest.substr(1, urlEnd - 1), label = rest.substr(labelBegin, close - labelBegin);
  // Without a label the link shows its number among all such links of the page.
  if (url.size() == protocol || rest[urlEnd] != ' ' || label.empty() || contains(url, u"&lt;") ||
      contains(url, u"&gt;") || contains(label, u"[") || contains(label, u"\u180E")) {
    suspect(Doubt::LinkInHeading);
  }
  next_.append(1, kMarkup).append(label).push_back(kMarkup);
  return close + 1;
}

// A bare URL shows as the wiki has tidied it, which leaves only simple ones unchanged.
void InlineRenderer::checkFreeLinks() {
  static constexpr CharSet kHarmless("./:_~?=#+-,()@!*");
  const View line = line_;
  if (line.find(':') == kNowhere) return;
  for (size_t at = 0; at < line.size(); at++) {
    if (!isLetter(line[at]) || (at > 0 && isAlnum(line[at - 1])) ||
        site_.protocolLength(line.substr(at)) == 0)
      continue;
    while (isAlnum(charAt(line, at)) || kHarmless.has(charAt(line, at))) at++;
    if (at < line.size() && line[at] != ' ' && line[at] != kMarkup) suspect(Doubt::LinkInHeading);
    // The wiki shields it from conversion with markup, which ends up in the anchor.
    if (site_.settings.hasVariants) suspect(Doubt::LanguageConversion);
  }
}

void InlineRenderer::checkCharacters() {
  const View line = line_;
  for (size_t at = 0; at < line.size(); at++) {
    const char16_t c = line[at];
    if (isHighSurrogate(c) && isLowSurrogate(charAt(line, at + 1))) {
      at++;
    } else if (c == '\t' || (c >= 0x80 && c < 0xA0) || (c & 0xF800) == 0xD800 || c >= kReplacement) {
      suspect(Doubt::CharacterInHeading);
    }
  }
}

// 1.43 makes a space before some punctuation unbreakable, and then no longer trims it.
void InlineRenderer::checkLeadingSpace() {
  const View line = line_;
  const size_t first = std::find_if_not(line.begin(), line.end(), isFiller) - line.begin();
  if (contains(line.substr(0, first), u" ") &&
      View(u"?:;!%\u00BB\u203A").find(charAt(line, first)) != kNowhere) {
    suspect(Doubt::CharacterInHeading);
  }
}

Doubt InlineRenderer::render(View line) {
  const auto isNormalized = [this] { return std::all_of(line_.begin(), line_.end(), isNormal); };
  doubt_ = Doubt::None;
  if (line.size() > kLongestLine) {
    line_.clear();
    return Doubt::LongHeading;
  }
  line_.assign(line);
  unsigned seen = kindsIn(line);
  // Saving normalises, so a draft is read as it will be stored.
  if ((seen & kHasOdd) && !isNormalized()) seen = kindsIn(line_.assign(site_.host.normalize(line)));

  if (seen & kHasBrace) rewrite('{', &InlineRenderer::call);
  if ((seen & kHasOdd) && line_.find(kExtension) != kNowhere) suspect(Doubt::TagInHeading);
  if ((seen & kHasBrace) &&
      (site_.settings.hasVariants ? contains(line_, u"-{") : leavesConversionOpen(line_)))
    suspect(Doubt::LanguageConversion);
  if (seen & kHasAngle) rewrite('<', &InlineRenderer::tag);
  if (((seen & (kHasUnderscore | kHasOdd)) || site_.hasBareSwitches()) &&
      (site_.hasSwitch(line_) || (!site_.settings.isComplete && looksLikeSwitch(line_))))
    suspect(Doubt::SwitchInHeading);
  if (seen & kHasBracket) {
    rewrite('[', &InlineRenderer::link);
    // It may close a link that began above.
    if (contains(line_, u"]]")) suspect(Doubt::LinkInHeading);
  }
  if ((seen & kHasQuote) && contains(line_, u"''")) {
    next_.clear();
    appendWithoutQuotes(line_, next_);
    line_.swap(next_);
  }
  if (seen & kHasBracket) rewrite('[', &InlineRenderer::externalLink);
  if (seen & kHasColon) checkFreeLinks();

  if ((seen & kHasEntity) && line_.find('&') != kNowhere) {
    const auto leading = [](const Text& text) {
      return std::find_if_not(text.begin(), text.end(), isFiller) - text.begin();
    };
    next_.clear();
    // 1.39 trims before it decodes, and 1.43 after.
    if (!decodeEntities(site_, line_, next_) || leading(next_) != leading(line_))
      suspect(Doubt::EntityInHeading);
    line_.swap(next_);
  }
  if (seen & (kHasOdd | kHasEntity)) checkCharacters();
  checkLeadingSpace();
  if (seen & (kHasOdd | kHasEntity | kHasAngle | kHasBracket | kHasQuote)) {
    const auto isHidden = [](char16_t c) { return c == kMarkup || c == kExtension; };
    line_.erase(std::remove_if(line_.begin(), line_.end(), isHidden), line_.end());
  }
  // Saving normalises a redirect too, so none could name such an anchor.
  if ((seen & (kHasOdd | kHasEntity)) && !isNormalized() && site_.host.normalize(line_) != line_)
    suspect(Doubt::CharacterInHeading);
  if (line_.size() > kLongestAnchor) suspect(Doubt::LongHeading);
  return doubt_;
}

void InlineRenderer::appendText(Pool& out) const {
  const size_t begin = out.size();
  char16_t* const text = out.extend(line_.size());
  size_t length = 0;
  bool followsGap = true;
  for (char16_t c : line_) {
    if (c >= 0x80 && isDirectionMark(c)) continue;
    // Without branches, since where spaces fall cannot be predicted.
    const bool isGap = (c == ' ') | (c == kLineBreak) | (c == '\t') | (c >= 0x80 && isSpace(c));
    text[length] = c ^ ((c ^ ' ') & (0 - isGap));
    length += !(isGap & followsGap);
    followsGap = isGap;
  }
  out.truncate(begin + length - (length > 0 && followsGap));
}

void InlineRenderer::appendAnchor(Pool& out) const {
  bool owesSpace = false;
  // Only ASCII spaces are trimmed from the start: any other leaves an underscore there.
  for (auto c = std::find_if_not(line_.begin(), line_.end(), isFiller); c != line_.end(); ++c) {
    if (isSpace(*c) || *c == '_') {
      owesSpace = true;
    } else if (!isDirectionMark(*c) && *c != kLineBreak) {
      if (owesSpace) out.push_back('_');
      owesSpace = false;
      out.push_back(*c);
    }
  }
}

}  // namespace waymark
