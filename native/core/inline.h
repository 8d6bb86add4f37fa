// Turns one line of wikitext into what a reader sees, in the order of MediaWiki's passes.
#pragma once

#include "outline.h"
#include "target.h"

namespace waymark {

// Control characters never get past flattening, so these can stand for markup that was already read.
constexpr char16_t kMarkup = 1;     // shows nothing, but keeps its neighbours apart
constexpr char16_t kLineBreak = 2;  // <br>: a space to the reader, nothing in an anchor
constexpr char16_t kExtension = 3;  // an extension tag with its content

// MediaWiki cuts ids at 1,024 characters.
constexpr size_t kLongestAnchor = 1000;

class InlineRenderer {
 public:
  explicit InlineRenderer(const Site& site) : site_(site), targets_(site) {}

  // Takes a flattened line. In doubt, the result is a best effort without templates, footnotes and files.
  Doubt render(View line);
  void appendText(Pool& out) const;
  // Before repeats are numbered.
  void appendAnchor(Pool& out) const;

 private:
  template <class Replace>
  void rewrite(char16_t trigger, Replace replace);
  void suspect(Doubt cause) { keepFirst(doubt_, cause); }

  size_t call(View rest);
  size_t tag(View rest);
  size_t link(View rest);
  size_t externalLink(View rest);
  void appendWithoutQuotes(View text, Text& out);
  void checkFreeLinks();
  void checkCharacters();
  void checkLeadingSpace();

  const Site& site_;
  TargetReader targets_;
  Text line_, next_;
  Doubt doubt_ = Doubt::None;
};

}  // namespace waymark
