// Collects what a page refers to: link targets, categories and the template calls that were asked for.
#pragma once

#include "plain.h"
#include "workspace.h"

namespace waymark {

// Canonical template names, to their place in the list that was asked for.
using WantedTemplates = std::map<Text, uint32_t, std::less<>>;

template <class Char>
class ReferenceReader {
 public:
  ReferenceReader(Source<Char>& source, Workspace& work, const WantedTemplates& wanted)
      : source_(source), work_(work), outline_(work.outline), wanted_(wanted) {
    work.links.clear();
    work.categories.clear();
    work.switches.clear();
  }

  bool wantsCalls() const { return !wanted_.empty(); }

  // `begin` and `end` are inside the brackets.
  void readLink(size_t begin, size_t end) {
    // The wiki pairs brackets from the left, so an odd one spoils the target.
    if (source_[begin - 3] == '[' && source_[begin - 4] != '[') return;
    if (leavesArticles(begin)) return;
    const auto [length, isPlain] = plain_.readRun(source_, begin, end, PlainText::kAsTitle);
    const size_t stop = begin + length;
    if (stop < end && source_.text[stop] != '|') return;
    PipedLink link{};
    if (isPlain && length <= kLongestPlainTitle && source_.text[begin] != '.') {
      const size_t first = outline_.pool.size();
      work_.targets.capitalize(*source_.copy(begin, stop, outline_.pool));
      link.target = 1 + listOnce(work_.links, outline_.links, outline_.since(first));
    } else if (!readTarget(source_.view(begin, stop), link)) {
      return;
    }
    link.end = static_cast<uint32_t>(end + 2);
    if (stop < end) link.label = addShown(stop + 1, end);
    if (stop < end || link.fragment.begin < link.fragment.end) outline_.pipedLinks.push_back(link);
  }

  // `at` is a `__`. A word without small letters counts on any wiki, since a dump does not list its switches.
  void readSwitch(size_t at) {
    constexpr size_t kLongestSwitch = 128;
    if (at < switchEnd_ || source_[at + 2] == '_') return;
    size_t end = at + 2;
    bool hasSmallLetters = false;
    for (; source_[end] != '_' || source_[end + 1] != '_'; end++) {
      const Char c = source_[end];
      if (end - at > kLongestSwitch || !(isAlnum(c) || c == '_' || c >= 0x80)) return;
      hasSmallLetters |= c >= 'a' && c <= 'z';
    }
    const View word = source_.view(at, end + 2);
    if (hasSmallLetters && !source_.site.isSwitch(word)) return;
    switchEnd_ = end + 2;
    listOnce(work_.switches, outline_.switches, outline_.add(word));
  }

  // `begin` and `end` are inside the braces of any call.
  void readDisplayTitle(size_t begin, size_t end) {
    static constexpr CharSet kEndsWord(":|{}<", true);
    while (isWhitespace(source_[begin])) begin++;
    size_t colon = begin;
    while (!kEndsWord.has(source_[colon])) colon++;
    if (source_[colon] != ':') return;
    const auto& words = source_.site.settings.displayTitleWords;
    if (std::find(words.begin(), words.end(), source_.view(begin, colon)) == words.end()) return;
    size_t first = colon + 1,
           last = source_.template findAny<'|'>(first, std::min(end, first + kLongestShown + 1));
    const View option = source_.view(last, std::min(end, last + kLongestShown));
    if (!outline_.displayTitles.empty() && contains(option, u"noreplace")) return;
    while (first < last && isWhitespace(source_[first])) first++;
    while (first < last && isWhitespace(source_[last - 1])) last--;
    outline_.displayTitles.push_back(addShown(first, last));
  }

  // `begin` and `end` are inside the braces; the spans from `firstSpan` on lie between. True if it is wanted.
  bool readCall(size_t begin, size_t end, size_t firstSpan) {
    const auto wanted = findWanted(begin, end);
    if (wanted == wanted_.end()) return false;
    // Spans were noted as they closed, so inner ones come first.
    std::vector<Span> spans(work_.spans.begin() + firstSpan, work_.spans.end());
    std::sort(spans.begin(), spans.end(), [](const Span& a, const Span& b) { return a.begin < b.begin; });

    const size_t first = outline_.parameters.size();
    Text& part = work_.line;
    part.clear();
    size_t copied = begin, coveredUntil = begin, equals = kNowhere;
    bool isName = true;
    const auto copyTo = [&](size_t to, size_t resume) {
      append(part, source_.text + copied, source_.text + to);
      copied = resume;
    };
    auto span = spans.begin();
    for (size_t at = begin; at <= end; at++) {
      for (; span != spans.end() && span->begin <= at; ++span) {
        if (span->isRemoved) copyTo(span->begin, span->end);
        coveredUntil = std::max<size_t>(coveredUntil, span->end);
      }
      if (at < coveredUntil) continue;
      if (at == end || source_.text[at] == '|') {
        copyTo(at, at + 1);
        if (!isName) addParameter(part, equals);
        part.clear();
        equals = kNowhere;
        isName = false;
      } else if (source_.text[at] == '=' && equals == kNowhere) {
        copyTo(at, at);
        equals = part.size();
      }
    }
    outline_.calls.push_back({static_cast<uint32_t>(begin - 2), wanted->second, static_cast<uint32_t>(first),
                              static_cast<uint32_t>(outline_.parameters.size() - first)});
    return true;
  }

 private:
  // In code units of source, which leaves room for markup around the longest title.
  static constexpr size_t kLongestShown = 1024;

  // At three bytes a character, no longer one is sure to fit into a title's 255 bytes.
  static constexpr size_t kLongestPlainTitle = 85;

  // Whether a plain prefix, such as `File:`, shows that a link is to no article or category, whatever
  // follows.
  bool leavesArticles(size_t begin) const {
    const ShortWord prefix = source_.wordAt(begin);
    if (!prefix.fits() || source_.text[begin + prefix.length] != ':') return false;
    const int kind = source_.site.prefixKind(prefix);
    return kind != 0 && kind != kCategoryNamespace;
  }

  // Lists a link's target or category. True if it is an article, or a section of this page.
  bool readTarget(View written, PipedLink& link) {
    const Target target = work_.targets.read(written);
    if (!target.isValid) return false;
    if (target.kind == kCategoryNamespace && !target.hasLeadingColon)
      listOnce(work_.categories, outline_.categories, outline_.add(target.name));
    if (target.kind != 0) return false;
    if (!target.name.empty())
      link.target = 1 + listOnce(work_.links, outline_.links, outline_.add(target.name));
    if (target.hasFragment) {
      const size_t first = outline_.pool.size();
      work_.targets.appendFragment(written, outline_.pool);
      link.fragment = outline_.since(first);
    }
    return true;
  }

  // What a reader sees of a stretch of one line; nothing if only the wiki can tell.
  Piece addShown(size_t begin, size_t end) {
    const size_t first = outline_.pool.size();
    if (end - begin > kLongestAnchor) return {};
    if (plain_.copyIfShown(source_, begin, end, outline_.pool)) return outline_.since(first);
    work_.line.clear();
    if (source_.flatten(begin, end, work_.line).end == end &&
        work_.renderer.render(trim(work_.line)) == Doubt::None) {
      work_.renderer.appendText(outline_.pool);
    }
    return outline_.since(first);
  }

  WantedTemplates::const_iterator findWanted(size_t at, size_t end) {
    static constexpr CharSet kEndsName("|[]{}<#");
    Text& name = work_.line;
    name.clear();
    for (;;) {
      const size_t begin = at;
      while (!kEndsName.has(source_.text[at])) at++;
      append(name, source_.text + begin, source_.text + at);
      if (at == end || source_.text[at] == '|') break;
      if (source_.text[at] != '<') return wanted_.end();
      const Element element = source_.element(at);
      if (element.kind != Element::Removed || element.end > end) return wanted_.end();
      at = element.end;
    }
    const Target target = work_.targets.read(trim(name));
    const bool isTemplate =
        target.kind == kTemplateNamespace || (target.kind == 0 && !target.hasLeadingColon);
    return target.isValid && isTemplate ? wanted_.find(target.name) : wanted_.end();
  }

  void addParameter(View part, size_t equals) {
    const bool isNamed = equals != kNowhere;
    const Piece name = outline_.add(isNamed ? trim(part.substr(0, equals)) : View());
    outline_.parameters.push_back({isNamed, name, outline_.add(trim(part.substr(isNamed ? equals + 1 : 0)))});
  }

  // `piece` is the last of the pool. Returns its place in the list.
  uint32_t listOnce(PieceSet& seen, std::vector<Piece>& list, Piece piece) {
    const auto [number, isNew] = seen.insert(outline_.pool, piece);
    if (isNew) {
      list.push_back(piece);
    } else {
      outline_.pool.truncate(piece.begin);
    }
    return static_cast<uint32_t>(number);
  }

  Source<Char>& source_;
  Workspace& work_;
  Outline& outline_;
  const WantedTemplates& wanted_;
  const PlainText& plain_ = PlainText::table();
  size_t switchEnd_ = 0;
};

}  // namespace waymark
