// What a scan finds. All strings are pieces of one pool, so that they cross to the caller in one copy.
#pragma once

#include <stdexcept>
#include <vector>

#include "pool.h"

namespace waymark {

constexpr size_t kMaxPageLength = 32 << 20;
constexpr size_t kMaxHeadings = 1000000;
constexpr size_t kMaxNesting = 1000;

// `what()` is the limit's name.
struct LimitExceeded : std::runtime_error {
  using std::runtime_error::runtime_error;
};

enum class Doubt : uint32_t {
  None,
  TemplateInHeading,
  TagInHeading,
  FileInHeading,
  LinkInHeading,
  HtmlInHeading,
  QuotesInHeading,
  EntityInHeading,
  SwitchInHeading,
  CharacterInHeading,
  LongHeading,
  HeadingInTemplate,
  HeadingAfterTemplate,
  UnclosedTemplate,
  HeadingInLink,
  HeadingInTag,
  HtmlHeading,
  LanguageConversion,
  SplitMarkup,
  HeadingInExtension,
};

constexpr const char* kDoubtNames[] = {
    "",
    "template-in-heading",
    "tag-in-heading",
    "file-in-heading",
    "link-in-heading",
    "html-in-heading",
    "quotes-in-heading",
    "entity-in-heading",
    "switch-in-heading",
    "character-in-heading",
    "long-heading",
    "heading-in-template",
    "heading-after-template",
    "unclosed-template",
    "heading-in-link",
    "heading-in-tag",
    "html-heading",
    "language-conversion",
    "split-markup",
    "heading-in-extension",
};
static_assert(std::size(kDoubtNames) == static_cast<size_t>(Doubt::HeadingInExtension) + 1);

inline void keepFirst(Doubt& first, Doubt next) {
  if (first == Doubt::None) first = next;
}

struct Piece {
  uint32_t begin, end;
  static Piece of(size_t begin, size_t end) {
    return {static_cast<uint32_t>(begin), static_cast<uint32_t>(end)};
  }
};

struct Heading {
  uint32_t level, offset, end;
  Piece text, anchor;
};

struct Mark {
  uint32_t offset;
  Piece text;
};

// A part that the link does not have is empty.
struct PipedLink {
  // Its place in `Outline::links`, counted from 1; 0 for a link within the page.
  uint32_t target;
  Piece fragment, label;
  // The offset after its closing brackets.
  uint32_t end;
};

// Its parameters are `count` entries of `Outline::parameters`, from `first` on.
struct Call {
  uint32_t offset, name, first, count;
};

struct Parameter {
  uint32_t isNamed;
  Piece name, value;
};

struct Outline {
  Doubt doubt = Doubt::None;
  bool anchorsMayHaveDots = false;
  // The Translate extension rewrites such a page before it is parsed; src/scan/translate.ts does the same.
  bool hasTranslateTags = false;
  Pool pool;
  std::vector<Heading> headings;
  std::vector<Mark> ids, bold, definitions;
  std::vector<Piece> links, categories, switches;
  std::vector<PipedLink> pipedLinks;
  // One for each {{DISPLAYTITLE:}} that takes effect; empty if only the wiki can tell its text.
  std::vector<Piece> displayTitles;
  std::vector<Call> calls;
  std::vector<Parameter> parameters;

  void suspect(Doubt cause) { keepFirst(doubt, cause); }
  View view(Piece piece) const { return View(pool.data() + piece.begin, piece.end - piece.begin); }
  Piece since(size_t begin) const { return Piece::of(begin, pool.size()); }
  Piece add(View text) {
    const size_t begin = pool.size();
    pool.append(text);
    return since(begin);
  }

  void clear() {
    doubt = Doubt::None;
    anchorsMayHaveDots = hasTranslateTags = false;
    [](auto&... parts) { (parts.clear(), ...); }(pool, headings, ids, bold, definitions, links, categories,
                                                 switches, pipedLinks, displayTitles, calls, parameters);
  }

  // Writes the doubt and hasTranslateTags, then each list as its length and its fields, which
  // src/scan/unpack.ts reads. Returns how many fields that takes, and writes none if it is more than `room`.
  size_t pack(uint32_t* out, size_t room) const {
    const auto fieldsOf = [](const auto& list) { return list.size() * sizeof(list[0]) / sizeof(uint32_t); };
    const auto put = [&](const auto& list) {
      *out++ = static_cast<uint32_t>(list.size());
      out = std::copy_n(reinterpret_cast<const uint32_t*>(list.data()), fieldsOf(list), out);
    };
    return [&](const auto&... lists) {
      const size_t count = (2 + ... + (1 + fieldsOf(lists)));
      if (count > room) return count;
      *out++ = static_cast<uint32_t>(doubt);
      *out++ = hasTranslateTags;
      (put(lists), ...);
      return count;
    }(links, headings, ids, bold, definitions, categories, switches, pipedLinks, displayTitles, calls,
           parameters);
  }
};

}  // namespace waymark
