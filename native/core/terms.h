// Collects what running text offers besides headings: bold terms, defined terms and ids.
#pragma once

#include "attributes.h"
#include "plain.h"
#include "workspace.h"

namespace waymark {

template <class Char>
class TermReader {
 public:
  TermReader(Source<Char>& source, Workspace& work) : source_(source), work_(work), outline_(work.outline) {
    work.quotes.clear();
  }

  // `at` is where a `{|` or a `|}` starts.
  void noteTableStart(size_t at) {
    if (followsIndent(at, ':')) tables_++;
  }

  void noteTableEnd(size_t at) {
    if (tables_ > 0 && followsIndent(at, ' ')) tables_--;
  }

  void noteQuotes(size_t begin, size_t end) {
    if (isInTable()) return;
    if (begin >= quoteLineEnd_) {
      finishLine();
      quoteLineEnd_ = source_.lineEnd(begin);
    }
    work_.quotes.push_back({static_cast<uint32_t>(begin), static_cast<uint32_t>(end - begin)});
  }

  // Labels and captions are not running text, and a caption may not be shown at all.
  void forgetSince(size_t begin) {
    while (!work_.quotes.empty() && work_.quotes.back().begin > begin) work_.quotes.pop_back();
    for (auto* marks : {&outline_.ids, &outline_.bold, &outline_.definitions}) {
      while (!marks->empty() && marks->back().offset > begin) marks->pop_back();
    }
  }

  // Bold ends with its line, so marks are paired once the line is complete.
  void finishLine() {
    auto& runs = work_.quotes;
    size_t italics = 0, bolds = 0;
    for (const QuoteRun& run : runs) {
      italics += run.length == 2 || run.length >= 5;
      bolds += run.length >= 3;
    }
    const QuoteRun* apostrophe = italics % 2 == 1 && bolds % 2 == 1 ? likeliestApostrophe() : nullptr;
    const QuoteRun* opener = nullptr;
    for (const QuoteRun& run : runs) {
      if (run.length == 2 || &run == apostrophe) continue;
      if (opener) addTerm(outline_.bold, opener->begin, opener->begin + opener->length, run.begin);
      opener = opener ? nullptr : &run;
    }
    runs.clear();
  }

  // `at` is a `;` that starts a line or follows a colon.
  void readDefinition(size_t at) {
    if (!followsIndent(at, ':')) return;
    Text& line = work_.line;
    line.clear();
    const size_t end = source_.flatten(at + 1, std::min(source_.end, at + kLongestTerm), line).end;
    const size_t colon = dividingColon(line);
    if (colon == kNowhere) {
      size_t below = end + (source_[end] == '\r');
      if (source_[below] != '\n' || source_[below + 1] != ':') return;
    }
    addRendered(outline_.definitions, at, View(line).substr(0, colon));
  }

  // A complete HTML tag, whose `>` stands at `close`.
  void readTag(size_t at, const Element& element, size_t close, bool isInHeading) {
    const TagKind kind = element.tag->html;
    if (element.isEndTag) {
      if (kind == TagKind::Table && htmlTables_ > 0) htmlTables_--;
      if (kind == TagKind::Bold && boldTag_ != kNowhere) addTerm(outline_.bold, boldTag_, boldContent_, at);
      if (kind == TagKind::Bold) boldTag_ = kNowhere;
      return;
    }
    if (kind == TagKind::Table) htmlTables_++;
    if (kind == TagKind::Bold && !isInTable() && !isInHeading) boldTag_ = at, boldContent_ = close + 1;
    if (close - element.nameEnd < 5 || kind == TagKind::Conditional || !mayHaveId(element.nameEnd, close))
      return;
    if (addId(at, element.nameEnd, close - (source_[close - 1] == '/')) && tables_ > 0 &&
        standsAmongAttributes(at)) {
      outline_.ids.pop_back();
    }
  }

  // `at` is the `i` of an `id=`, which counts among the attributes of a table, a row or a cell.
  void readTableId(size_t at) {
    static constexpr CharSet kEndsAttributes("|!<[{\r", true);
    if (tables_ == 0 || at < tableIdsUntil_) return;
    const size_t lineEnd = tableIdsUntil_ = source_.lineEnd(at), line = lineBegin(at);
    if (line == kNowhere) return;
    const Char first = source_[line], second = source_[line + 1];
    const bool isRow = first == '|' && second == '-', isWholeLine = isRow || (first == '{' && second == '|');
    if (!isWholeLine && ((first != '|' && first != '!') || second == '}' || second == '+')) return;
    size_t begin = isRow ? source_.runEnd(line + 1) : line + 1 + isWholeLine, end = begin;
    while (end < lineEnd && !kEndsAttributes.has(source_[end])) end++;
    if (isWholeLine ? end + (source_[end] == '\r') != lineEnd
                    : source_[end] != '|' || source_[end + 1] == '|')
      return;
    // A row without cells is not rendered.
    const Char below = source_[lineEnd + 1], next = source_[lineEnd + 2];
    if (isRow && below != '!' && (below != '|' || next == '-' || next == '}' || next == '+')) return;
    addId(line, begin, end);
  }

 private:
  // In code units of source, which leaves room for markup around the longest title.
  static constexpr size_t kLongestTerm = 1024;

  bool isInTable() const { return tables_ + htmlTables_ > 0; }

  bool followsIndent(size_t at, Char also) const {
    const bool allowsBlanks = source_[at] != ';';
    while (source_[at - 1] == also || (allowsBlanks && isBlank(source_[at - 1]))) at--;
    return source_.startsLine(at);
  }

  // The first character of the line that is no blank, if that is near.
  size_t lineBegin(size_t at) const {
    size_t begin = at;
    for (; !source_.startsLine(begin); begin--) {
      if (at - begin == kLongestTerm) return kNowhere;
    }
    while (isBlank(source_[begin])) begin++;
    return begin;
  }

  // On the line of a table's or a row's start, or before the `|` that ends a cell's attributes.
  bool standsAmongAttributes(size_t at) {
    const size_t line = lineBegin(at);
    if (line == kNowhere || source_.hasWord(line, u"{|") || source_.hasWord(line, u"|-")) return true;
    if (source_[line] != '|' && source_[line] != '!') return false;
    const size_t end = std::min(source_.lineEnd(at), at + kLongestTerm);
    for (; at < end && source_[at] != '[' && source_[at] != '{'; at++) {
      if (source_[at] == '|') return source_[at + 1] != '|';
    }
    return false;
  }

  // With bold and italics both left open, MediaWiki prefers the mark after a one-letter word, then any word.
  const QuoteRun* likeliestApostrophe() const {
    const QuoteRun* best = nullptr;
    int bestRank = 0;
    for (const QuoteRun& run : work_.quotes) {
      if (run.length != 3 && run.length != 4) continue;
      const size_t mark = run.begin + run.length - 3;
      const int rank = source_[mark - 1] == ' ' ? 1 : source_[mark - 2] == ' ' ? 3 : 2;
      if (rank > bestRank) best = &run, bestRank = rank;
    }
    return best;
  }

  static size_t dividingColon(View line) {
    size_t depth = 0;
    for (size_t at = 0; at < line.size(); at++) {
      const char16_t c = line[at];
      if (c == '[' || c == '{' || c == '<') depth++;
      if ((c == ']' || c == '}' || c == '>') && depth > 0) depth--;
      if (c == ':' && depth == 0 && !startsWith(line.substr(at), u"://")) return at;
    }
    return kNowhere;
  }

  void addTerm(std::vector<Mark>& marks, size_t offset, size_t begin, size_t end) {
    const size_t first = outline_.pool.size();
    if (plain_.copyIfShown(source_, begin, end, outline_.pool))
      return marks.push_back({static_cast<uint32_t>(offset), outline_.since(first)});
    work_.line.clear();
    if (end - begin <= kLongestTerm && source_.flatten(begin, end, work_.line).end == end)
      addRendered(marks, offset, work_.line);
  }

  void addRendered(std::vector<Mark>& marks, size_t offset, View line) {
    // A footnote after a term leaves the term as it is.
    for (line = trim(line); !line.empty() && line.back() == kExtension;)
      line = trim(line.substr(0, line.size() - 1));
    if (work_.renderer.render(line) != Doubt::None) return;
    const size_t begin = outline_.pool.size();
    work_.renderer.appendText(outline_.pool);
    if (outline_.pool.size() > begin) marks.push_back({static_cast<uint32_t>(offset), outline_.since(begin)});
  }

  // Far cheaper than reading the attributes, which seldom have an id.
  bool mayHaveId(size_t at, size_t end) const {
    while ((at = source_.template findAny<'='>(at, end)) < end) {
      if (const Char before = source_.text[at++ - 1]; lowerAscii(before) == 'd' || isWhitespace(before))
        return true;
    }
    return false;
  }

  bool addId(size_t offset, size_t begin, size_t end) {
    const size_t first = outline_.pool.size();
    if (!appendId(source_.site, source_.view(begin, end), outline_.pool)) return false;
    outline_.ids.push_back({static_cast<uint32_t>(offset), outline_.since(first)});
    return true;
  }

  Source<Char>& source_;
  Workspace& work_;
  Outline& outline_;
  const PlainText& plain_ = PlainText::table();
  size_t tables_ = 0, htmlTables_ = 0, quoteLineEnd_ = 0, tableIdsUntil_ = 0;
  size_t boldTag_ = kNowhere, boldContent_ = 0;
};

}  // namespace waymark
