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

  // A line of the page itself that starts with `=`. Returns where to walk on.
  size_t readLine(size_t at) {
    if (at < readUntil_) return at;
    if (const size_t end = readPlainLine(at)) return end;
    const FlatLine flat = flatten(at, source_.end);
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
    flatten(at, source_.end);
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
    flatten(at, source_.end);
    const View rest = View(work_.line).substr(1);
    // Even a line that is no heading keeps the preprocessor from seeing closers on it.
    if (startsLine ? !kMatters.occursIn(rest) : rest.find('=', 1) == kNowhere) return;
    outline_.suspect(Doubt::HeadingInTemplate);
    addGuess(at);
  }

  // <h1> to <h6>. Only one that is simple and on a line without other markup is certain.
  void readHtml(size_t at, size_t nameEnd) {
    if (at < readUntil_) outline_.suspect(Doubt::HtmlHeading);
    if (at < htmlUntil_ || isInHeading(at)) return outline_.suspect(Doubt::HtmlHeading);
    const size_t limit = std::min(source_.end, at + 4 * kLongestAnchor);
    const size_t content = source_.find('>', nameEnd, limit) + 1;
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
  static size_t levelOf(View line) {
    size_t level = 0;
    while (level < 6 && 2 * level + 2 < line.size() && line[level] == '=' &&
           line[line.size() - 1 - level] == '=')
      level++;
    return level;
  }

  // Nine headings in ten have no markup and only single spaces. Returns the end of one, or 0.
  size_t readPlainLine(size_t at) {
    static constexpr CharSet kNotPlain("<[]{}&_=':", true);
    const Char* const text = source_.text;
    const size_t limit = std::min(source_.end, at + kLongestAnchor);
    size_t begin = source_.runEnd(at), end = begin;
    const size_t level = begin - at;
    unsigned seen = 0;
    for (; end < limit; end++) {
      seen |= text[end];
      if (!kNotPlain.has(text[end])) continue;
      const bool isLoneQuote = text[end] == '\'' && source_[end + 1] != '\'';
      if (!isLoneQuote && !(text[end] == ':' && source_[end + 1] == ' ')) break;
    }
    if (level > 6 || end >= limit || text[end] != '=' || source_.runEnd(end) != end + level) return 0;
    size_t lineEnd = end + level;
    while (source_[lineEnd] == ' ') lineEnd++;
    if ((lineEnd < source_.end && text[lineEnd] != '\n') || source_.site.hasBareSwitches()) return 0;

    while (text[begin] == ' ') begin++;
    while (end > begin && text[end - 1] == ' ') end--;
    const View name = source_.view(begin, end);
    const auto isPlain = [](char16_t c) {
      return c < 0x80 || (c > 0xA0 && c != 0x3000 && c != 0xFF3F && isNormal(c));
    };
    if (seen >= 0x80 && !std::all_of(name.begin(), name.end(), isPlain)) return 0;

    const size_t first = outline_.pool.size(), length = name.size();
    outline_.pool.resize(first + 2 * length);
    char16_t* const out = outline_.pool.data() + first;
    bool hasDoubleSpace = false;
    char16_t previous = 0;
    for (size_t i = 0; i < length; i++) {
      const char16_t c = out[i] = name[i];
      out[length + i] = c == ' ' ? u'_' : c;
      hasDoubleSpace |= (c == ' ') & (previous == ' ');
      previous = c;
    }
    if (hasDoubleSpace) {
      outline_.pool.resize(first);
      return 0;
    }
    push(level, at, lineEnd, first, first + length);
    return lineEnd;
  }

  FlatLine flatten(size_t at, size_t to) {
    work_.line.clear();
    const FlatLine flat = source_.flatten(at, to, work_.line);
    readUntil_ = flat.end;
    return flat;
  }

  // On an unsure page, notes what may be a heading, so that the wiki's answer can be traced to its source.
  void addGuess(size_t at) {
    const size_t opened = source_.runEnd(at), level = std::min<size_t>(opened - at, 6);
    const size_t limit = std::min(readUntil_, at + 4 * kLongestAnchor);
    for (size_t close = opened; close < limit && (close = source_.find('=', close, limit)) < limit;) {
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
    push(level, offset, end, text, anchor);
  }

  void push(size_t level, size_t offset, size_t end, size_t text, size_t anchor) {
    if (isInHeading(offset)) return outline_.suspect(Doubt::HtmlHeading);
    if (outline_.headings.size() == kMaxHeadings) throw LimitExceeded("headings");
    const auto narrow = [](size_t value) { return static_cast<uint32_t>(value); };
    outline_.headings.push_back(
        {narrow(level), narrow(offset), narrow(end), {narrow(text), narrow(anchor)}, outline_.since(anchor)});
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
    return begin >= hiddenUntil;
  }

 public:
  // The end of the latest comment or extension tag.
  size_t hiddenUntil = 0;

 private:
  Source<Char>& source_;
  Workspace& work_;
  Outline& outline_;
  // Nothing is read twice, which keeps the scan linear.
  size_t readUntil_ = 0, htmlUntil_ = 0;
};

}  // namespace waymark
