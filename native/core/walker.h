// The one pass over a page: steps from mark to mark of the index, knows what is open at each, and hands
// what it meets to the readers. Inside template calls it pairs brackets as MediaWiki's preprocessor does.
#pragma once

#include <utility>

#include "headings.h"
#include "open_tag.h"
#include "references.h"
#include "terms.h"

namespace waymark {

template <class Char>
class Walker {
 public:
  Walker(Source<Char>& source, Workspace& work, const WantedTemplates& wanted)
      : source_(source),
        work_(work),
        outline_(work.outline),
        frames_(work.frames),
        headings_(source, work),
        terms_(source, work),
        references_(source, work, wanted),
        openTag_(source, work.outline) {
    frames_.clear();
    work.openLinks.clear();
    work.spans.clear();
  }

  void run() {
    walk(startLine(0));
    if (isOwnText()) openTag_.readTo(source_.end);
    terms_.finishLine();
    if (source_.site.hasOddSwitchEnds()) headings_.checkAfterOddSwitches();
    // What follows a `{{` that never closes was read as part of a call, but is plain text.
    if (!frames_.empty() && (!work_.openLinks.empty() ||
                             source_.template findAny<'='>(frames_[0].begin, source_.end) < source_.end)) {
      suspect(Doubt::UnclosedTemplate);
    }
  }

 private:
  // Wanted calls are copied whole, and tags' content is read again, so both depths are bounded.
  static constexpr size_t kDeepestWanted = 4, kDeepestContent = 3;

  bool isInCall() const { return frames_.size() > firstFrame_; }
  bool isOwnText() const { return frames_.empty() && contentDepth_ == 0; }
  void suspect(Doubt cause) {
    if (contentDepth_ == 0) outline_.suspect(cause);
  }

  void walk(size_t at) {
    while ((at = source_.nextMarkup(at)) < source_.end) {
      if (openTag_.isOpen() && isOwnText()) openTag_.readTo(at);
      switch (source_.text[at]) {
        case '[': at = openBrackets(at); break;
        case ']': at = closeBrackets(at); break;
        case '{': at = openBraces(at); break;
        case '}': at = closeBraces(at); break;
        case '<': at = angle(at); break;
        case '-': at = dash(at); break;
        case '\n': at = startLine(at + 1); break;
        default: at = other(at);
      }
    }
  }

  size_t startLine(size_t at) {
    if (contentDepth_ > 0) return at;
    if (source_[at] == ';' && isOwnText()) terms_.readDefinition(at);
    if (source_[at] != '=') return at;
    if (isInCall()) {
      headings_.readInTemplate(at, true);
      return source_.runEnd(at);
    }
    const size_t count = outline_.headings.size(), next = headings_.readLine(at);
    if (outline_.headings.size() > count) checkSurroundings();
    return next > at ? next : source_.runEnd(at);
  }

  void checkSurroundings() {
    if (openTag_.isOpen()) suspect(Doubt::HeadingInTag);
    if (conversions_ > 0) suspect(Doubt::LanguageConversion);
  }

  size_t other(size_t at) {
    const Char c = source_.text[at];
    if (c == '\'') {
      const size_t end = source_.runEnd(at);
      if (isOwnText() && !headings_.isInHeading(at)) terms_.noteQuotes(at, end);
      return end;
    }
    if (c == '_' && source_[at + 1] == '_') {
      references_.readSwitch(at);
    } else if (c == 'd') {
      if (source_[at - 1] == 'i' && isOwnText()) terms_.readTableId(at - 1);
    } else if (c == ':') {
      if (isOwnText()) terms_.readDefinition(at + 1);
    } else if (c == '|' && source_[at + 1] == '}') {
      if (isOwnText()) terms_.noteTableEnd(at);
    } else if (contentDepth_ == 0) {
      const size_t equals = c == '=' ? at : at + 1;
      headings_.readMidLine(equals, isInCall());
      return source_.runEnd(equals);
    }
    return at + 1;
  }

  size_t openBrackets(size_t at) {
    const size_t end = source_.runEnd(at);
    // Most links hold no markup, and need no place on a stack.
    if (const size_t next = source_.nextMarkup(end);
        end == at + 2 && source_[next] == ']' && next + 2 <= source_.end) {
      references_.readLink(end, next);
      if (isInCall()) noteSpan(at, next + 2);
      return next + 2;
    }
    if (isInCall()) {
      push(Frame::Brackets, at, end - at);
    } else {
      for (size_t pair = at + (end - at) % 2; pair < end; pair += 2)
        work_.openLinks.push_back(static_cast<uint32_t>(pair));
    }
    return end;
  }

  size_t closeBrackets(size_t at) {
    if (at + 2 > source_.end) return at + 1;
    size_t begin;
    if (isInCall()) {
      Frame& frame = frames_.back();
      if (frame.kind != Frame::Brackets) {
        // The call may put these out, and so close a link that began before it.
        if (!work_.openLinks.empty()) checkLinkFrom(work_.openLinks.front());
        return at + 1;
      }
      begin = frame.begin + (frame.count -= 2);
      noteSpan(begin, at + 2);
      if (frame.count < 2) pop();
    } else {
      if (work_.openLinks.size() == firstLink_) {
        strayBrackets(at);
        return at + 2;
      }
      begin = work_.openLinks.back();
      work_.openLinks.pop_back();
      checkLinkFrom(begin);
      if (isOwnText()) terms_.forgetSince(begin);
    }
    references_.readLink(begin + 2, at);
    return at + 2;
  }

  // A link around a heading may hide it.
  void checkLinkFrom(size_t begin) {
    if (!outline_.headings.empty() && begin < outline_.headings.back().offset) suspect(Doubt::HeadingInLink);
  }

  // `[[a|]]` is no link by itself, since a label cannot be empty: it runs on to the next `]]`.
  void strayBrackets(size_t at) {
    if (outline_.headings.empty() || contentDepth_ > 0) return;
    for (; labelsCheckedUntil_ < at; labelsCheckedUntil_++) {
      if (source_.hasWord(labelsCheckedUntil_, u"|]]")) suspect(Doubt::HeadingInLink);
    }
  }

  size_t dash(size_t at) {
    if (source_[at + 1] != '{' || source_[at + 2] == '{') return at + 1;
    openConversion(at + 1);
    return at + 2;
  }

  size_t openBraces(size_t at) {
    const size_t end = source_.runEnd(at);
    if (end - at >= 2) {
      push(Frame::Braces, at, end - at, source_[at - 1] == '-' && at != conversionEnd_);
    } else if (isOwnText()) {
      terms_.noteTableStart(at);
    }
    return end;
  }

  void openConversion(size_t at) {
    if (isInCall()) {
      push(Frame::Conversion, at, 1);
    } else if (isOwnText() && source_.site.settings.hasVariants) {
      conversions_++;
    }
  }

  size_t closeBraces(size_t at) {
    if (!isInCall()) {
      if (conversions_ > 0 && isOwnText() && source_[at + 1] == '-') conversions_--;

      return at + 1;
    }
    Frame& frame = frames_.back();
    if (frame.kind == Frame::Conversion && source_[at + 1] == '-') {
      noteSpan(frame.begin, at + 2);
      pop();
      return conversionEnd_ = at + 2;
    }
    if (frame.kind != Frame::Braces || source_[at + 1] != '}') return at + 1;

    // Three braces are a parameter and two a call; a longer run opens several.
    const uint32_t width = frame.count >= 3 && source_[at + 2] == '}' ? 3 : 2;
    const size_t begin = frame.begin + (frame.count -= width), end = at + width;
    if (++frame.height > kMaxNesting) throw LimitExceeded("nesting");
    if (width == 2 && source_.site.mayBeWanted(source_[begin + 2], source_[begin + 3], source_[begin + 4])) {
      if (references_.wantsCalls() && frame.wantedHeight < kDeepestWanted)
        frame.wantedHeight += references_.readCall(begin + 2, at, frame.firstSpan);
      references_.readDisplayTitle(begin + 2, at);
    }
    noteSpan(begin, end);
    if (frame.count >= 2) return end;
    const bool leavesConversion = frame.count == 1 && frame.followsDash;
    pop();
    if (leavesConversion) openConversion(begin - 1);
    if (isOwnText()) {
      openTag_.skipTo(end);

      if (source_[end] == '=') headings_.readPossibleLine(end, Doubt::HeadingAfterTemplate);
    }
    return end;
  }

  void push(Frame::Kind kind, size_t begin, size_t count, bool followsDash = false) {
    frames_.push_back({kind, followsDash, 0, 0, static_cast<uint32_t>(begin), static_cast<uint32_t>(count),
                       static_cast<uint32_t>(work_.spans.size())});
  }

  void pop() {
    const Frame closed = frames_.back();
    frames_.pop_back();
    if (frames_.empty()) return work_.spans.clear();
    frames_.back().height = std::max(frames_.back().height, closed.height);
    frames_.back().wantedHeight = std::max(frames_.back().wantedHeight, closed.wantedHeight);
  }

  void noteSpan(size_t begin, size_t end, bool isRemoved = false) {
    if (isInCall() && references_.wantsCalls()) {
      work_.spans.push_back({static_cast<uint32_t>(begin), static_cast<uint32_t>(end), isRemoved});
    }
  }

  size_t angle(size_t at) {
    const Element element = source_.element(at);
    // Translate heeds no comment and no other extension's tag, so its own are sought inside those too.
    if (contentDepth_ == 0) outline_.hasTranslateTags |= source_.hasTranslateTag(at, element.end);
    if (element.kind == Element::Text || element.kind == Element::Unclosed) {
      if (contentDepth_ == 0) htmlTag(at, element);
      return element.end;
    }
    if (element.kind == Element::Extension) {
      if (!element.tag->hidesHeadings && source_.site.settings.isComplete && contentDepth_ == 0)
        headings_.checkContent(element);
      if (element.tag->early == TagKind::Wikitext && contentDepth_ < kDeepestContent) walkContent(element);
    }
    noteSpan(at, element.end, element.kind == Element::Removed);
    if (contentDepth_ > 0) return element.end;
    openTag_.skipTo(element.end);
    headings_.noteHidden(element.end);
    return element.kind == Element::Removed ? joinAcross(at, element.end) : element.end;
  }

  // What stood on both sides of a comment now touches.
  size_t joinAcross(size_t begin, size_t end) {
    if (begin != removedEnd_) removedBegin_ = begin;
    removedEnd_ = end;
    if (source_.startsLine(removedBegin_)) return startLine(end);
    const Char before = source_[removedBegin_ - 1], after = source_[end];
    if ((before == after && (after == '[' || after == ']')) || before == '_') suspect(Doubt::SplitMarkup);
    if (after == '=' && isInCall()) {
      if (before == '|') headings_.readInTemplate(end, false);
    } else if (after == '=' && before == '}') {
      headings_.readPossibleLine(end, Doubt::HeadingAfterTemplate);
    }
    return end;
  }

  // A footnote or the like is a page of its own, of which only the references count.
  void walkContent(const Element& element) {
    const size_t end = std::exchange(source_.end, element.contentEnd), spans = work_.spans.size();
    const size_t firstFrame = std::exchange(firstFrame_, frames_.size());
    const size_t firstLink = std::exchange(firstLink_, work_.openLinks.size());
    contentDepth_++;
    walk(element.contentBegin);
    contentDepth_--;
    frames_.resize(std::exchange(firstFrame_, firstFrame));
    work_.openLinks.resize(std::exchange(firstLink_, firstLink));
    work_.spans.resize(spans);
    source_.end = end;
  }

  void htmlTag(size_t at, const Element& element) {
    const Char afterName = source_[element.nameEnd];
    if (isOwnText()) openTag_.abandon();
    if (element.kind == Element::Unclosed) {
      // The preprocessor skips this tag, but later passes read what is in it.
      for (size_t i = element.nameEnd; i < element.end; i++) {
        if (source_[i] == '<' || source_[i] == '\n' || source_[i] == '[' || source_[i] == ']')
          suspect(Doubt::SplitMarkup);
      }
    } else if (afterName == '<' && source_.element(element.nameEnd).kind == Element::Removed) {
      suspect(Doubt::SplitMarkup);
    } else if (afterName == '{' && element.nameEnd == at + 2 && lowerAscii(source_[at + 1]) == 'h') {
      suspect(Doubt::HtmlHeading);
    }
    if (!element.tag || element.tag->html == TagKind::Unknown) return;

    if (element.tag->html == TagKind::Heading && !element.isEndTag) {
      if (isInCall()) suspect(Doubt::HeadingInTemplate);
      headings_.readHtml(at, element.nameEnd);
      checkSurroundings();
    }
    if (isInCall()) return;
    const size_t close =
        source_.template findAny<'<', '>', '{', '[', ']', '\n'>(element.nameEnd, source_.end);
    if (source_[close] != '>') {
      openTag_.open(close);
    } else {
      terms_.readTag(at, element, close, headings_.isInHeading(at));
    }
  }

  Source<Char>& source_;
  Workspace& work_;
  Outline& outline_;
  std::vector<Frame>& frames_;
  HeadingReader<Char> headings_;
  TermReader<Char> terms_;
  ReferenceReader<Char> references_;
  OpenTag<Char> openTag_;
  // What lies below these on the stacks belongs to the text around the extension tag that is being read.
  size_t firstFrame_ = 0, firstLink_ = 0, contentDepth_ = 0;

  size_t conversions_ = 0, conversionEnd_ = kNowhere, labelsCheckedUntil_ = 0;
  size_t removedBegin_ = 0, removedEnd_ = kNowhere;
};

}  // namespace waymark
