// A page in its own encoding, with its index: finds the next markup, and what the preprocessor hides.
#pragma once

#include <cstring>

#include "inline.h"
#include "stretch.h"

namespace waymark {

// What starts at a `<`.
struct Element {
  enum Kind {
    Text,       // nothing to the preprocessor, though perhaps an HTML tag
    Unclosed,   // an extension's start tag without an end tag, which stays as text
    Removed,    // a comment, <includeonly> with its content, or a <noinclude> tag
    Extension,  // replaced by a marker, with its content
  };
  Kind kind = Text;
  const Tag* tag = nullptr;
  bool isEndTag = false;
  size_t nameEnd = 0, end = 0, contentBegin = 0, contentEnd = 0;
};

// Remembers where a search ended, so that many openers without a closer cost one search in all.
struct Lookahead {
  size_t from = kNowhere, found = 0;
  template <class Search>
  size_t find(size_t at, Search search) {
    if (at < from || at > found) found = search(from = at);
    return found;
  }
};

struct FlatLine {
  // Where the line ends in the page.
  size_t end = 0;
  // Whether something was removed from between two `=`.
  bool hasSplitEquals = false;
};

template <class Char>
class Source : public Stretches<Char> {
 public:
  Source(const Site& site, const Char* text, size_t size, const Block* index, std::vector<Lookahead>& endTags)
      : Stretches<Char>(text, size),
        site(site),
        text(text),
        end(size),
        size_(size),
        index_(index),
        endTags_(endTags) {
    endTags.clear();
  }

  const Site& site;
  const Char* const text;
  // Moved in while the content of an extension tag is read.
  size_t end;

  // Zero outside the text, also for the position before 0.
  Char operator[](size_t at) const { return at < end ? text[at] : 0; }
  size_t nextMarkup(size_t from) const {
    const Block& block = index_[from / 64];
    return firstMark(block.markup >> from % 64, from, from / 64 * 64 + block.laterMarkup);
  }
  size_t nextAngle(size_t from) const {
    const Block& block = index_[from / 64];
    return firstMark(block.angles >> from % 64, from, from / 64 * 64 + block.laterAngle);
  }
  bool startsLine(size_t at) const { return at == 0 || text[at - 1] == '\n'; }

  size_t runEnd(size_t at) const {
    const Char c = text[at];
    while ((*this)[++at] == c) {
    }
    return at;
  }

  size_t lineEnd(size_t from) {
    return std::min(
        end, newlines_.find(from, [this](size_t at) { return this->template findAny<'\n'>(at, size_); }));
  }

  // `word` is in lower case.
  bool hasWord(size_t at, View word) const {
    return at + word.size() <= size_ && std::equal(word.begin(), word.end(), text + at,
                                                   [](char16_t a, Char b) { return a == lowerAscii(b); });
  }

  // `at` is a `<`.
  bool hasTranslateTag(size_t at, size_t to) const {
    for (; at < to; at = nextAngle(at + 1)) {
      if (lowerAscii((*this)[at + 1]) == 't' && (hasWord(at, u"<translate") || hasWord(at, u"<tvar")))
        return true;
    }
    return false;
  }

  // Lasts until the next call.
  View view(size_t from, size_t to) {
    if constexpr (sizeof(Char) == 2) {
      return View(text + from, to - from);
    } else {
      decoded_.clear();
      append(decoded_, text + from, text + to);
      return decoded_;
    }
  }

  Element element(size_t at) {
    static constexpr CharSet kEndsName(" /><{", true);
    Element found;
    if ((*this)[at + 1] == '!' && (*this)[at + 2] == '-' && (*this)[at + 3] == '-') {
      found.kind = Element::Removed;
      found.end = std::min(end, commentEnd(at + 4) + 3);
      return found;
    }
    found.isEndTag = (*this)[at + 1] == '/';
    const size_t name = at + 1 + found.isEndTag;
    found.end = at + 1;
    if (const ShortWord word = this->wordAt(name);
        word.fits() && kEndsName.has((*this)[name + word.length])) {
      found.nameEnd = name + word.length;
      found.tag = site.findTag(word);
    } else {
      size_t nameEnd = name;
      while (!kEndsName.has((*this)[nameEnd]) && nameEnd - name <= site.longestTag()) nameEnd++;
      found.nameEnd = nameEnd;
      found.tag = site.findTag(text + name, nameEnd - name);
    }
    if (found.tag && found.tag->early != TagKind::Unknown) readEarlyTag(at, found);
    return found;
  }

  // Appends the text up to `to` or a line break, without what is removed and with markers for extension tags.
  FlatLine flatten(size_t at, size_t to, Text& out) {
    static constexpr CharSet kStops("<", true);
    FlatLine line;
    while (at < to) {
      const size_t plain = at;
      while (at < to && !kStops.has(text[at])) at++;
      append(out, text + plain, text + at);
      if (at == to || text[at] == '\n' || (text[at] == '\r' && (at + 1 == end || text[at + 1] == '\n')))
        break;
      if (text[at] != '<') {
        out.push_back(text[at++] == '\t' ? u'\t' : kReplacement);
        continue;
      }
      const Element found = element(at);
      if (found.kind == Element::Removed) {
        line.hasSplitEquals |= !out.empty() && out.back() == '=' && (*this)[found.end] == '=';
      } else if (found.kind != Element::Extension) {
        out.push_back('<');
        at++;
        continue;
      } else if (found.tag->early == TagKind::Nowiki &&
                 found.contentEnd - found.contentBegin <= kLongestAnchor) {
        appendEscaped(view(found.contentBegin, found.contentEnd), out);
      } else {
        out.push_back(kExtension);
      }
      at = found.end;
    }
    line.end = at;
    return line;
  }

 private:
  size_t nextGreater(size_t at) const {
    while ((at = nextAngle(at)) < size_ && text[at] != '>') at++;
    return at;
  }

  size_t commentEnd(size_t from) {
    return commentEnds_.find(from, [this](size_t at) {
      for (at += 2; at < size_ && (at = nextGreater(at)) < size_; at++) {
        if (text[at - 1] == '-' && text[at - 2] == '-') return at - 2;
      }
      return size_;
    });
  }

  size_t endTag(const Tag& tag, size_t from) {
    if (endTags_.size() <= tag.number) endTags_.resize(tag.number + 1);
    return endTags_[tag.number].find(from, [&](size_t at) {
      for (; (at = nextAngle(at)) < size_; at++) {
        if (at + 1 == size_ || text[at] != '<' || text[at + 1] != '/' || !hasWord(at + 2, tag.name)) continue;
        size_t after = at + 2 + tag.name.size();
        while (after < size_ && isWhitespace(text[after])) after++;
        if (after < size_ && text[after] == '>') break;
      }
      return at;
    });
  }

  void readEarlyTag(size_t at, Element& found) {
    const Tag& tag = *found.tag;
    const Char after = (*this)[found.nameEnd];
    if (found.isEndTag && tag.early != TagKind::Ignored) return;
    if (after != '>' && !isWhitespace(after) && !(after == '/' && (*this)[found.nameEnd + 1] == '>')) return;
    const size_t close = tagEnds_.find(found.nameEnd, [this](size_t from) { return nextGreater(from); });
    if (close >= end) return;
    const bool isRemoved = tag.early == TagKind::Ignored || tag.early == TagKind::IncludeOnly;
    found.kind = isRemoved ? Element::Removed : Element::Extension;
    found.end = found.contentBegin = found.contentEnd = close + 1;
    if (tag.early == TagKind::Ignored || text[close - 1] == '/') return;

    if (const size_t closer = endTag(tag, close + 1); closer < end) {
      found.contentEnd = closer;
      found.end = std::min(end, nextGreater(closer) + 1);
    } else if (isRemoved && std::equal(tag.name.begin(), tag.name.end(), text + at + 1)) {
      // Only in lower case does it run to the end of the page.
      found.end = end;
    } else {
      found.kind = Element::Unclosed;
    }
  }

  // Character references stay active inside <nowiki>, so they can also protect all else.
  static void appendEscaped(View content, Text& out) {
    static constexpr CharSet kActive("<>[]{}':_"), kControls("", true);
    out.push_back(kMarkup);
    for (char16_t c : content) {
      if (kActive.has(c)) {
        out.append({u'&', u'#', u'x', u"01234567"[c >> 4], u"0123456789ABCDEF"[c & 15], u';'});
      } else {
        out.push_back(kControls.has(c) ? kReplacement : c);
      }
    }
    out.push_back(kMarkup);
  }

  const size_t size_;
  const Block* const index_;
  std::vector<Lookahead>& endTags_;
  Lookahead commentEnds_, tagEnds_, newlines_;
  Text decoded_;
};

}  // namespace waymark
