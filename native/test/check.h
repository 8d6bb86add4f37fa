// Runs one input through every back end and encoding, and aborts if they disagree or break a promise.
#pragma once

#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "../core/scanner.h"
#include "../core/versus.h"
#include "../core/xml_text.h"

#define REQUIRE(condition)                                                         \
  do {                                                                             \
    if (!(condition)) {                                                            \
      std::fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #condition); \
      std::abort();                                                                \
    }                                                                              \
  } while (false)

namespace waymark::test {

inline std::unique_ptr<Scanner> makeScanner(bool isExotic) {
  SiteSettings site;
  site.caseSensitive = site.hasVariants = isExotic;
  site.isComplete = isExotic;
  site.prefixes = {
      {u"file", kFileNamespace}, {u"category", kCategoryNamespace}, {u"template", kTemplateNamespace},
      {u"talk", kTalkNamespace}, {u"media", kMediaNamespace},       {u"w", kInterwiki},
      {u"de", kLanguageLink}};
  site.extensionTags = {u"nowiki", u"pre", u"ref", u"poem", u"math", u"tabber"};
  site.protocols = {u"http://", u"mailto:", u"//"};
  site.switches = {u"__NOTOC__", isExotic ? u"notoc" : u"__TOC__"};
  site.displayTitleWords = {u"DISPLAYTITLE"};
  site.templates = {u"A", u"Template:Aliases"};
  const Borrowed unchanged([](View text) { return Text(text); });
  const Borrowed entity([](View name) {
    return Text(name == u"&amp;" ? u"&" : name == u"&amp" ? u"" : name);
  });
  return std::make_unique<Scanner>(site, Host{entity, unchanged, unchanged, unchanged}, backends().front());
}

template <class Char>
void checkIndexes(const Char* text, size_t size) {
  std::vector<Block> expected;
  buildIndex(backends().back(), text, size, expected);
  for (const Backend& backend : backends()) {
    std::vector<Block> found;
    buildIndex(backend, text, size, found);
    REQUIRE(found == expected);
  }
}

// Holds the vector code for short stretches to plain loops, from a few places that include the page's end.
template <class Char>
void checkStretches(const Char* text, size_t size) {
  const Stretches<Char> stretches(text, size);
  for (size_t from : {size_t{0}, size / 3, size - std::min<size_t>(size, 17)}) {
    const size_t to = std::min(size, from + 70);
    REQUIRE(text + stretches.template findAny<'='>(from, to) == std::find(text + from, text + to, '='));

    std::vector<size_t> found, expected;
    stretches.visitOdd(from, to, [&](size_t at) { return found.push_back(at), false; });
    for (size_t at = from; at < to; at++) {
      if (text[at] == ' ' ? at == from || text[at - 1] == ' ' : !isAlnum(text[at])) expected.push_back(at);
    }
    REQUIRE(found == expected);

    const size_t letters = std::find_if_not(text + from, text + to, isAlnum) - (text + from);
    const ShortWord word = stretches.wordAt(from);
    REQUIRE(word.fits() ? word.length == letters : letters > ShortWord::kLongest);

    Pool copied;
    stretches.copy(from, to, copied);
    REQUIRE(View(copied) == Text(text + from, text + to));
  }
}

inline void checkPromises(const Outline& outline, size_t size) {
  const auto isInPool = [&](Piece piece) {
    return piece.begin <= piece.end && piece.end <= outline.pool.size();
  };
  size_t previousEnd = 0;
  std::vector<View> anchors;
  for (const Heading& heading : outline.headings) {
    REQUIRE(heading.level >= 1 && heading.level <= 6);
    REQUIRE(previousEnd <= heading.offset && heading.offset < heading.end && heading.end <= size);
    REQUIRE(isInPool(heading.text) && isInPool(heading.anchor));
    previousEnd = heading.end;
    anchors.push_back(outline.view(heading.anchor));
    REQUIRE(!contains(anchors.back(), u" "));
  }
  std::sort(anchors.begin(), anchors.end());
  REQUIRE(std::adjacent_find(anchors.begin(), anchors.end()) == anchors.end());
  for (const auto* marks : {&outline.ids, &outline.bold, &outline.definitions}) {
    for (const Mark& mark : *marks)
      REQUIRE(mark.offset < size && isInPool(mark.text) && mark.text.begin < mark.text.end);
  }
  for (const auto* names : {&outline.links, &outline.categories, &outline.switches}) {
    for (Piece name : *names) REQUIRE(isInPool(name) && name.begin < name.end);
  }
  for (const PipedLink& link : outline.pipedLinks)
    REQUIRE(link.target <= outline.links.size() && isInPool(link.fragment) && isInPool(link.label));
  for (Piece title : outline.displayTitles) REQUIRE(isInPool(title));
  for (const Call& call : outline.calls)
    REQUIRE(call.offset < size && call.first + call.count <= outline.parameters.size());
  for (const Parameter& parameter : outline.parameters)
    REQUIRE(isInPool(parameter.name) && isInPool(parameter.value));
}

struct Verdict {
  bool isSure;
  Text headings;
};

inline Verdict verdictOf(const Outline& outline) {
  Verdict verdict{outline.doubt == Doubt::None, {}};
  for (const Heading& heading : outline.headings) {
    verdict.headings.append(heading.level, u'=').append(outline.view(heading.text)).append(u"#");
    verdict.headings.append(outline.view(heading.anchor)).append(u"\n");
  }
  return verdict;
}

// The outline depends on the back end only through the index, so one scanner stands for all.
template <class Char>
Verdict checkScans(Scanner& scanner, const Char* original, size_t size) {
  // A buffer of the exact size, so that the sanitizer sees a read past the end.
  const std::vector<Char> text(original, original + size);
  checkIndexes(text.data(), size);
  checkStretches(text.data(), size);
  const Outline& outline = scanner.scan(text.data(), size);
  checkPromises(outline, size);
  return verdictOf(outline);
}

inline void check(const uint8_t* data, size_t size) {
  static const std::unique_ptr<Scanner> scanners[] = {makeScanner(false), makeScanner(true)};
  Scanner& scanner = *scanners[size % 4 == 3];
  Text decoded, raw(size / 2, u'\0');
  append(decoded, data, data + size);
  if (size >= 2) std::memcpy(raw.data(), data, raw.size() * 2);
  try {
    const Verdict ofBytes = checkScans(scanner, data, size);
    const Verdict ofUnits = checkScans(scanner, decoded.data(), decoded.size());
    if (ofBytes.isSure && ofUnits.isSure) REQUIRE(ofBytes.headings == ofUnits.headings);
    // Any units at all, lone surrogates too.
    checkScans(scanner, raw.data(), raw.size());
  } catch (const LimitExceeded&) {
    REQUIRE(size > 4 * kMaxNesting);
  }
  scanner.plainText(decoded);
  std::vector<uint8_t> xml(data, data + size);
  const Unescaped unescaped = unescapeXml(xml.data(), size);
  REQUIRE(unescaped.size <= size && (unescaped.badEntity == kNowhere || data[unescaped.badEntity] == '&'));
  const std::vector<View> parts = splitVersus(decoded, {u"vs", u"vs.", u"\u5BFE", u""});
  REQUIRE(parts.empty() || (parts.size() >= 3 && parts.size() % 2 == 1));
}

}  // namespace waymark::test
