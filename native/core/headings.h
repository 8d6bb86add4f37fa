// Reads a heading at a place where the walker has found that one may start.
#pragma once

#include "workspace.h"

namespace waymark {

template <class Char>
class HeadingReader {
 public:
  HeadingReader(Source<Char>& source, Workspace& work)
      : source_(source), work_(work), outline_(work.outline) {}

  bool isInHeading(size_t at) const {
    return !outline_.headings.empty() && at < outline_.headings.back().end;
  }

  // `end` is that of a comment or an extension tag.
  void noteHidden(size_t end) { hiddenUntil_ = end; }

  // A line of the page itself that starts with `=`. Returns where to walk on.
  size_t readLine(size_t at) {
    if (at < readUntil_) return at;
    if (const size_t end = readPlainLine(at)) return end;
    const FlatLine flat = flatten(at);
    const View line = trimEnd(work_.line);
    const size_t level = levelOf(line);
    if (flat.hasSplitEquals) outline_.suspect(Doubt::SplitMarkup);
    if (level > 0) {
      add(level, at, flat.end, trim(line.substr(level, line.size() - 2 * level)));
    } else if (line.find('=', 1) != kNowhere) {
      // What follows the last `=` may vanish, or end the line.
      if (contains(line, u"{{")) outline_.suspect(Doubt::TemplateInHeading);
      if (source_.site.hasSwitch(line)) outline_.suspect(Doubt::SwitchInHeading);
      if (contains(line, u"\uFFFD")) outline_.suspect(Doubt::CharacterInHeading);
      if (outline_.doubt != Doubt::None) addGuess(at);
    } else if (contains(line, u"{{") && !contains(line, u"}}")) {
      outline_.suspect(Doubt::TemplateInHeading);
    }
    return at;
  }

  // An `=` that starts a line only if what stands before it expands to nothing or to a line break.
  void readPossibleLine(size_t at, Doubt cause) {
    if (at < readUntil_) return;
    flatten(at);
    const View line = trimEnd(work_.line);
    const bool mayEndLater = contains(line, u"{{") || source_.site.hasSwitch(line);
    if (levelOf(line) == 0 &&
        !(mayEndLater && (startsWith(line, u"==") || contains(line, u"={{") || contains(line, u"=_"))))
      return;
    outline_.suspect(cause);
    addGuess(at);
  }

  // An `=` at the start of a line or of a parameter, inside a template call.
  void readInTemplate(size_t at, bool startsLine) {
    static constexpr CharSet kMatters("=[]{}<");
    if (at < readUntil_) return;
    flatten(at);
    const View rest = View(work_.line).substr(1);
    // Even a line that is no heading keeps the preprocessor from seeing closers on it.
    if (startsLine ? !kMatters.occursIn(rest) : rest.find('=', 1) == kNowhere) return;
    outline_.suspect(Doubt::HeadingInTemplate);
    addGuess(at);
  }

  // An `=` that does not start a line now, but may once the page is saved and expanded.
  void readMidLine(size_t at, bool isInCall) {
    const Char before = source_[at - 1];
    if (before == '\r') {
      readPossibleLine(at, Doubt::CharacterInHeading);
    } else if (isInCall) {
      size_t lead = at;
      while (isBlank(source_[lead - 1])) lead--;
      const bool startsValue =
          source_[lead - 1] == '|' || source_[lead - 1] == '=' || source_.runEnd(at) - at > 2;
      if (startsValue) readInTemplate(at, false);
    } else if (before == '_' || before >= 0x80 || source_.site.hasBareSwitches()) {
      if (followsSwitch(at)) readPossibleLine(at, Doubt::SwitchInHeading);
    }
  }

  // A single `=` has no mark after a switch such as ＿＿目次＿＿, yet starts the line once the switch is
  // gone.
  void checkAfterOddSwitches() {
    constexpr Char kWideUnderscoreEnd = sizeof(Char) == 1 ? 0xBF : static_cast<Char>(0xFF3F);
    for (size_t at = 0; (at = source_.template findAny<'='>(at, source_.end)) < source_.end; at++) {
      if ((source_[at - 1] == kWideUnderscoreEnd || source_.site.hasBareSwitches()) && followsSwitch(at))
        return outline_.suspect(Doubt::SwitchInHeading);
    }
  }

  // Only the extension knows whether headings in its content are the page's, and so take part in the
  // numbering.
  void checkContent(const Element& element) {
    const size_t end = element.contentEnd;
    for (size_t at = element.contentBegin; at < end; at = source_.nextMarkup(at + 1)) {
      const bool opensLine =
          source_[at + (source_[at] == '\n')] == '=' && (source_[at] == '\n' || at == element.contentBegin);
      if (opensLine || (source_.hasWord(at, u"<h") && isDigit(source_[at + 2])))
        return outline_.suspect(Doubt::HeadingInExtension);
    }
  }

  // <h1> to <h6>. Only one that is simple and on a line without other markup is certain.
  void readHtml(size_t at, size_t nameEnd) {
    if (at < readUntil_) outline_.suspect(Doubt::HtmlHeading);
    if (at < htmlUntil_ || isInHeading(at)) return outline_.suspect(Doubt::HtmlHeading);
    const size_t limit = std::min(source_.end, at + 4 * kLongestAnchor);
    const size_t content = source_.template findAny<'>'>(nameEnd, limit) + 1;
    size_t close = std::min(content, limit);
    while ((close = source_.nextAngle(close)) < limit && !isHeadingEnd(close)) close++;
    htmlUntil_ = std::min(close, limit);
    if (close >= limit) return outline_.suspect(Doubt::HtmlHeading);

    static constexpr CharSet kOddInTag("<{&", true);
    const View attributes = source_.view(nameEnd, content - 1);
    // 1.43 takes a heading's own id as its anchor, and 1.39 does not.
    bool isSimple = !kOddInTag.occursIn(attributes) && !endsWith(attributes, u"/") && followsPlainText(at);
    for (size_t i = 0; i < attributes.size(); i++) isSimple &= !startsWithFolded(attributes.substr(i), u"id");
    work_.line.clear();
    size_t reached = source_.flatten(content, close, work_.line).end;
    isSimple &= reached == close && !contains(work_.line, u"''") && source_[close + 4] == '>';
    while (reached < close) reached = source_.flatten(reached + 1, close, work_.line.append(1, ' ')).end;
    if (!isSimple) outline_.suspect(Doubt::HtmlHeading);
    add(source_[nameEnd - 1] - '0', at, std::min(close + 5, source_.end), work_.line);
  }

 private:
  bool followsSwitch(size_t at) {
    constexpr size_t kLongestSwitch = 128;
    size_t begin = at;
    while (at - begin < kLongestSwitch && !source_.startsLine(begin) && source_[begin - 1] != '=') begin--;
    return source_.site.hasSwitch(source_.view(begin, at));
  }

  static size_t levelOf(View line) {
    size_t level = 0;
    while (level < 6 && 2 * level + 2 < line.size() && line[level] == '=' &&
           line[line.size() - 1 - level] == '=')
      level++;
    return level;
  }

  // Nine headings in ten have no markup and only single spaces. Returns the end of one, or 0.
  size_t readPlainLine(size_t at) {
    const Char* const text = source_.text;
    size_t begin = source_.runEnd(at);
    const size_t level = begin - at;
    // Unless other markup comes first, the next mark is the closing `==`.
    size_t end = source_.nextMarkup(begin);
    if (level > 6 || end - begin > kLongestAnchor || source_[end] != '=' ||
        source_.runEnd(end) != end + level)
      return 0;
    size_t lineEnd = end + level;
    while (source_[lineEnd] == ' ') lineEnd++;
    if ((lineEnd < source_.end && text[lineEnd] != '\n') || source_.site.hasBareSwitches()) return 0;
    begin += text[begin] == ' ';
    end -= text[end - 1] == ' ';
    if (end <= begin) return 0;

    unsigned seen = 0;
    source_.visitOdd(begin, end, [&](size_t odd) {
      seen |= kKinds[std::min<char16_t>(text[odd], 0x80)];
      return false;
    });
    if ((seen & kSpecial) || text[end - 1] == ' ') return 0;
    if ((seen & (kColon | kForeign)) && !hasHarmlessRest(source_.view(begin, end))) return 0;
    outline_.anchorsMayHaveDots |= (seen & kDot) != 0;

    const size_t first = outline_.pool.size();
    if (sizeof(Char) == 1 && (seen & kForeign)) {
      outline_.pool.append(source_.view(begin, end));
    } else {
      source_.copy(begin, end, outline_.pool);
    }
    const Piece name = outline_.since(first);
    const bool isOneWord = source_.template findAny<' '>(begin, end) == end;
    push(level, at, lineEnd, name, isOneWord ? name : addUnderscored(name));
    return lineEnd;
  }

  Piece addUnderscored(Piece name) {
    constexpr size_t kStep = 16;
    const size_t length = name.end - name.begin;
    char16_t* const out = outline_.pool.extend(length);
    for (size_t done = 0; done < length; done += kStep) {
      // A fixed length compiles to vector instructions, and what goes too far lands in the pool's slack.
      char16_t chunk[kStep];
      std::memcpy(chunk, out - length + done, sizeof chunk);
      for (char16_t& c : chunk) c = c == ' ' ? u'_' : c;
      std::memcpy(out + done, chunk, sizeof chunk);
    }
    return outline_.since(name.end);
  }

  enum : uint8_t { kSpecial = 1, kColon = 2, kDot = 4, kForeign = 8 };
  static constexpr std::array<uint8_t, 0x81> kKinds = [] {
    // Only a space that is doubled is looked up. Doubled quotes are a mark, so the line has none.
    constexpr CharSet special("<[]{}&_= ", true);
    std::array<uint8_t, 0x81> kinds{};
    for (unsigned c = 0; c < 0x80; c++) kinds[c] = special.has(c) ? kSpecial : 0;
    kinds[':'] = kColon, kinds['.'] = kDot, kinds[0x80] = kForeign;
    return kinds;
  }();

  // No URL, odd space, wide underscore or character that saving would change.
  static bool hasHarmlessRest(View name) {
    for (size_t i = 0; i < name.size(); i++) {
      const char16_t c = name[i];
      if (c == ':' && i + 1 < name.size() && name[i + 1] != ' ') return false;
      if (c >= 0x80 && (c <= 0xA0 || c == 0x3000 || c == 0xFF3F || !isNormal(c))) return false;
    }
    return true;
  }

  FlatLine flatten(size_t at) {
    work_.line.clear();
    const FlatLine flat = source_.flatten(at, source_.end, work_.line);
    readUntil_ = flat.end;
    return flat;
  }

  // On an unsure page, notes what may be a heading, so that the wiki's answer can be traced to its source.
  void addGuess(size_t at) {
    const size_t opened = source_.runEnd(at), level = std::min<size_t>(opened - at, 6);
    const size_t limit = std::min(readUntil_, at + 4 * kLongestAnchor);
    for (size_t close = opened;
         close < limit && (close = source_.template findAny<'='>(close, limit)) < limit;) {
      const size_t end = source_.runEnd(close);
      if (end - close >= level && !isInHeading(at)) {
        work_.line.clear();
        source_.flatten(at + level, end - level, work_.line);
        return add(level, at, end, trim(work_.line));
      }
      close = end;
    }
  }

  void add(size_t level, size_t offset, size_t end, View content) {
    outline_.suspect(work_.renderer.render(content));
    const size_t text = outline_.pool.size();
    work_.renderer.appendText(outline_.pool);
    const size_t anchor = outline_.pool.size();
    work_.renderer.appendAnchor(outline_.pool);
    outline_.anchorsMayHaveDots |= contains(outline_.view(outline_.since(anchor)), u".");
    push(level, offset, end, Piece::of(text, anchor), outline_.since(anchor));
  }

  void push(size_t level, size_t offset, size_t end, Piece text, Piece anchor) {
    if (isInHeading(offset)) return outline_.suspect(Doubt::HtmlHeading);
    if (outline_.headings.size() == kMaxHeadings) throw LimitExceeded("headings");
    const auto narrow = [](size_t value) { return static_cast<uint32_t>(value); };
    outline_.headings.push_back({narrow(level), narrow(offset), narrow(end), text, anchor});
  }

  bool isHeadingEnd(size_t at) const {
    return source_.hasWord(at, u"</h") && source_[at + 3] >= '1' && source_[at + 3] <= '6';
  }

  // Tables, links and whatever hides the start of the line can swallow a tag.
  bool followsPlainText(size_t at) const {
    static constexpr CharSet kMarkupBefore("|![]{}");
    constexpr size_t kFarthest = 200;
    size_t begin = at;
    for (; !source_.startsLine(begin); begin--) {
      if (at - begin == kFarthest || kMarkupBefore.has(source_[begin - 1])) return false;
    }
    return begin >= hiddenUntil_;
  }

  Source<Char>& source_;
  Workspace& work_;
  Outline& outline_;
  // Nothing is read twice, which keeps the scan linear.
  size_t readUntil_ = 0, htmlUntil_ = 0;
  size_t hiddenUntil_ = 0;
};

}  // namespace waymark
