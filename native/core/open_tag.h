// An HTML tag whose `>` is still to come takes in everything up to it, headings too.
#pragma once

#include "source.h"

namespace waymark {

template <class Char>
class OpenTag {
 public:
  OpenTag(const Source<Char>& source, Outline& outline) : source_(source), outline_(outline) {}

  bool isOpen() const { return readUntil_ != kNowhere; }
  void open(size_t at) { readUntil_ = at, brackets_ = 0; }
  // Another `<` came first, so it was no tag.
  void abandon() { readUntil_ = kNowhere; }
  // A `>` inside a comment, a call or an extension tag does not end it.
  void skipTo(size_t at) {
    if (isOpen()) readUntil_ = at;
  }

  void readTo(size_t at) {
    if (!isOpen()) return;
    // Brackets inside a tag are escaped before links are read, so they must not pair with any outside.
    for (; readUntil_ < at && source_.text[readUntil_] != '>'; readUntil_++) {
      const Char c = source_.text[readUntil_];
      if (source_[readUntil_ + 1] != c) continue;
      if (c == '[') brackets_++;
      if (c == ']' && brackets_-- == 0) outline_.suspect(Doubt::SplitMarkup);
    }
    if (readUntil_ >= at) return;
    if (brackets_ != 0) outline_.suspect(Doubt::SplitMarkup);
    readUntil_ = kNowhere;
  }

 private:
  const Source<Char>& source_;
  Outline& outline_;
  size_t readUntil_ = kNowhere;
  int brackets_ = 0;
};

}  // namespace waymark
