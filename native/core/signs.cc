#include "signs.h"

#include "words.h"

namespace waymark {
namespace {

constexpr size_t kSampleLength = 1500, kFirstLines = 200, kOpeningLength = 300, kCodeReach = 1000;
constexpr size_t kEarlyPlace = 80, kStartPlace = 16, kMostUses = 3, kMostPageUses = 7;
// How far from a name its other uses are looked for, which keeps the time linear on a huge page.
constexpr size_t kReach = 10'000;
// The rest of a word, and the space and markup after it.
constexpr size_t kWidestGap = 24;
constexpr size_t kNextWordReach = 80;

void splitStems(View joined, std::vector<View>& stems) {
  stems.clear();
  forEachWord(joined, [&stems](View stem) { stems.push_back(stem); });
}

View after(View text, const CharSet& skipped) {
  while (!text.empty() && skipped.has(text.front())) text.remove_prefix(1);
  return text;
}

View trimmed(View text) {
  while (!text.empty() && isAnySpace(text.back())) text.remove_suffix(1);
  while (!text.empty() && isAnySpace(text.front())) text.remove_prefix(1);
  return text;
}

bool has(View text, View part) { return search(text, part) != kNowhere; }

bool hasAny(View text, std::initializer_list<View> parts) {
  return std::any_of(parts.begin(), parts.end(), [text](View part) { return has(text, part); });
}

// The length of the comment or the Translate tag that `text` starts with, or 0.
size_t hiddenLength(View text) {
  for (View tag : {u"<translate>", u"</translate>"}) {
    if (startsWith(text, tag)) return tag.size();
  }
  const size_t end = startsWith(text, u"<!--") ? search(text, u"-->", 4) : kNowhere;
  return end == kNowhere ? 0 : end + 3;
}

void copyVisible(View text, Text& out) {
  out.clear();
  size_t copied = 0;
  for (size_t at = search(text, u"<"); at != kNowhere; at = search(text, u"<", std::max(at + 1, copied))) {
    const size_t length = hiddenLength(text.substr(at));
    if (length == 0) continue;
    out.append(text.substr(copied, at - copied));
    copied = at + length;
  }
  out.append(text.substr(copied));
}

// What follows the link, URL, template call or list of footnotes that `line` starts with. Without one, that
// is the whole line.
View afterLink(View line) {
  const auto from = [line](auto isEnd) {
    return line.substr(std::find_if(line.begin(), line.end(), isEnd) - line.begin());
  };
  if (startsWith(line, u"[")) {
    const size_t end = line.find(']');
    return end == kNowhere ? line : line.substr(end + 1 + (charAt(line, end + 1) == ']'));
  }
  if (startsWith(line, u"http:") || startsWith(line, u"https:")) return from(isAnySpace);
  if (startsWith(line, u"{{") || startsWith(line, u"<references") || startsWith(line, u"</references"))
    return from([](char16_t c) { return c == '\r' || c == 0x2028 || c == 0x2029; });
  return line;
}

bool isOnlyLinks(View text) {
  static constexpr CharSet kListMarks("*#: "), kPunctuation(" .,;");
  for (size_t at = 0, end; at < text.size(); at = end + 1) {
    end = std::min(search(text, u"\n", at), text.size());
    const View line = text.substr(at, end - at), item = after(line, kListMarks), rest = afterLink(item);
    const bool isLink = rest.size() < item.size() && trimmed(after(rest, kPunctuation)).empty();
    if (!isLink && !trimmed(line).empty()) return false;
  }
  return !text.empty();
}

bool leadsIn(View text) {
  const size_t lineEnd = search(text, u"\n");
  return lineEnd != kNowhere && endsWith(trimmed(text.substr(0, lineEnd)), u":");
}

// A time of day, or a link to a user's page.
bool isSigned(View text) {
  for (size_t at = search(text, u":", 2); at != kNowhere; at = search(text, u":", at + 1)) {
    const bool isTime = isDigit(text[at - 2]) && isDigit(text[at - 1]) && isDigit(charAt(text, at + 1)) &&
                        isDigit(charAt(text, at + 2));
    if (isTime || endsWith(text.substr(0, at), u"[[user")) return true;
  }
  return false;
}

bool hasCode(View text) {
  for (size_t at = search(text, u"\n "); at != kNowhere; at = search(text, u"\n ", at + 1)) {
    if (at + 2 < text.size() && !isAnySpace(text[at + 2])) return true;
  }
  return has(text, u"<") && hasAny(text, {u"<pre", u"<code", u"<source", u"<syntaxh", u"<tt"});
}

size_t countUsed(View text, const std::vector<View>& stems) {
  return std::count_if(stems.begin(), stems.end(),
                       [text](View stem) { return findWord(text, stem) != kNowhere; });
}

// Where the last word of the phrase starts, if the phrase starts at `at`.
size_t lastWordOf(View text, const std::vector<View>& stems, size_t at) {
  for (size_t index = 1; index < stems.size(); index++) {
    at += stems[index - 1].size();
    const size_t gap = findWord(slice(text, at, kWidestGap), stems[index]);
    if (gap == kNowhere) return kNowhere;
    at += gap;
  }
  return at;
}

// How often the page has the name near `offset`, besides there. A plural's ending may follow.
size_t otherUses(View page, View name, size_t offset) {
  const size_t start = offset - std::min(offset, kReach);
  const View near = slice(page, start, offset + kReach - start);
  size_t uses = 0;
  for (size_t at = findWord(near, name); at != kNowhere && uses <= kMostPageUses;
       at = findWord(near, name, at + 1)) {
    const size_t end = at + name.size();
    uses += !continuesWord(charAt(near, end)) || !continuesWord(charAt(near, end + 1));
  }
  return uses - (uses > 0);
}

}  // namespace

void SignReader::open(View page, View titleStems) {
  constexpr size_t kLongestKeptPage = 1 << 18;
  if (lowerPage_.size() > kLongestKeptPage) Text().swap(lowerPage_);
  page_ = page;
  unicode_.lowerCase(page, lowerPage_);
  splitStems(titleStems, titleStems_);
}

uint32_t SignReader::signsOf(const PlacedName& placed) {
  const size_t length = placed.end - std::min(placed.start, placed.end);
  copyVisible(slice(page_, placed.start, std::min(length, kSampleLength)), sample_);
  const View written = trimmed(sample_);
  unicode_.lowerCase(written, lowerSample_);
  unicode_.lowerCase(placed.name, lowerName_);
  splitStems(placed.stems, stems_);
  return contentSigns(lowerSample_) | usageSigns(written, lowerSample_) |
         sign(Sign::PageUses, otherUses(lowerPage_, lowerName_, placed.start));
}

// Of the letters and marks that `text` starts with.
size_t SignReader::wordLength(View text) {
  size_t length = 0;
  for (View next; unicode_.classOf(next = firstCharacter(text.substr(length))) != CharClass::Other;)
    length += next.size();
  return length;
}

// The word after the one that `text` starts with: "is" in "lock''' (TL), is".
View SignReader::wordAfter(View text) {
  static constexpr CharSet kClosingMarks("']");
  text = after(text.substr(wordLength(text)), kClosingMarks);
  const size_t bracket = startsWith(text, u" (") ? text.find_first_of(u"()", 2) : kNowhere;
  if (charAt(text, bracket) == ')') text.remove_prefix(bracket + 1);
  if (startsWith(text, u",")) text.remove_prefix(1);
  return startsWith(text, u" ") ? text.substr(1, wordLength(text.substr(1))) : View();
}

Opening SignReader::openingOf(View text) {
  static constexpr CharSet kListStarts("*#;:"), kTableStarts("{|!"), kOpeningMarks("'\"[");
  if (text.size() < 3) return kNothing;
  if (kListStarts.has(text[0])) return kList;
  if (startsWith(text, u"{{")) return kTemplate;
  if (kTableStarts.has(text[0])) return kTable;
  return unicode_.classOf(firstCharacter(after(text, kOpeningMarks))) == CharClass::Letter ? kProse : kOther;
}

// The signs of a stretch of text, whichever name it is the place for.
uint32_t SignReader::contentSigns(View lower) {
  const View start = lower.substr(0, kOpeningLength);
  const bool onlyLinks = isOnlyLinks(lower);
  // Where a word list knows "References", a lone template is more likely a stub's notice.
  const bool isApparatus = onlyLinks && (lower[0] == '*' || lower[0] == '#' || has(lower, u"<references") ||
                                         (!settings_.hasWordList && startsWith(lower, u"{{")));
  return sign(Sign::Opening, openingOf(lower)) | sign(Sign::LeadsIn, leadsIn(start)) |
         sign(Sign::Signed, isSigned(start)) |
         sign(Sign::Picture, hasAny(start, {u".jpg", u".jpeg", u".png", u".gif", u".svg"})) |
         sign(Sign::Code, hasCode(lower.substr(0, kCodeReach))) | sign(Sign::OnlyLinks, onlyLinks) |
         sign(Sign::Apparatus, isApparatus) |
         sign(Sign::AboutPage, 2 * countUsed(start, titleStems_) > titleStems_.size());
}

// The signs of how `written` uses the name. `lower` is the same text in lower case.
uint32_t SignReader::usageSigns(View written, View lower) {
  if (stems_.empty()) return 0;
  uint32_t signs =
      sign(Sign::WordsEarly, 3 * countUsed(lower.substr(0, kFirstLines), stems_) / stems_.size());
  size_t uses = 0;
  for (size_t at = findWord(lower, stems_[0]); at != kNowhere && uses < kMostUses;
       at = findWord(lower, stems_[0], at + 1)) {
    const size_t last = lastWordOf(lower, stems_, at);
    if (last == kNowhere) continue;
    const bool inSentence = last > 2 && charAt(written, last - 1) == ' ' && continuesWord(written[last - 2]);
    if (inSentence) signs |= sign(charAt(written, last) == lower[last] ? Sign::LowerCase : Sign::Capital, 1);
    const size_t before = std::min<size_t>(at, 5);
    if (at < 2 * kFirstLines && has(lower.substr(at - before, before), u"'''")) signs |= sign(Sign::Bold, 1);
    if (uses++ > 0) continue;
    signs |= sign(Sign::FirstUse, at < kStartPlace ? kAtStart : at < kEarlyPlace ? kEarly : kLate);
    if (at >= kEarlyPlace) continue;
    word_ = wordAfter(lower.substr(last, kNextWordReach));
    signs |= sign(Sign::Explained, settings_.stopWords.count(word_)) |
             sign(Sign::Copula, settings_.copulas.count(word_));
  }
  return signs | sign(Sign::Uses, uses);
}

}  // namespace waymark
