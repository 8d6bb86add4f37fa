// What differs between wikis, and the Unicode knowledge that the core borrows from its host.
#pragma once

#include <functional>
#include <map>
#include <unordered_map>
#include <vector>

#include "short_words.h"

namespace waymark {

constexpr int kMediaNamespace = -2, kTalkNamespace = 1, kFileNamespace = 6, kTemplateNamespace = 10,
              kCategoryNamespace = 14;
// Prefixes that are no namespace.
constexpr int kInterwiki = -100, kLanguageLink = -101;

// A function of the host's, whose short answers are remembered.
class Borrowed {
 public:
  Borrowed() = default;
  explicit Borrowed(std::function<Text(View)> ask) : ask_(std::move(ask)) {}
  // The answer lasts until the next call.
  View operator()(View question) const;

 private:
  std::function<Text(View)> ask_;
  mutable std::unordered_map<Text, Text> answers_;
  mutable Text key_, latest_;
};

struct Host {
  // For "&name" or "&name;": its characters; itself if it is plain text; nothing if HTML reads only part of
  // it.
  Borrowed entity;
  Borrowed lowerCase;
  Borrowed normalize;
  // NFC, and the first letter as this wiki's titles have it.
  Borrowed title;
};

enum class TagKind : uint8_t {
  Unknown,
  // Read by the preprocessor:
  Ignored,      // <noinclude>: the tag goes, its content stays
  IncludeOnly,  // goes with its content
  Nowiki,
  Opaque,    // an extension's, whose content is not known to be wikitext
  Wikitext,  // an extension's, whose content has links and templates
  // HTML:
  Inline,
  Bold,
  Break,
  Block,
  Table,
  Conditional,  // rendered only in the right place, or with the right attributes
  Heading,
};

struct Tag {
  Text name;
  // What the preprocessor takes it for, and what it is in HTML. <pre> is both.
  TagKind early = TagKind::Unknown, html = TagKind::Unknown;
  size_t number = 0;
  // Whether it is known that no heading in its content is one of the page's.
  bool hidesHeadings = false;
};

struct SiteSettings {
  bool caseSensitive = false, hasVariants = false;
  // Whether a wiki gave these settings, so that their lists lack nothing and its parser can be asked.
  bool isComplete = false;
  std::map<Text, int, std::less<>> prefixes;
  std::vector<Text> extensionTags, protocols, switches, displayTitleWords, templates;
};

// The first two characters of some words, in either case, which rule out most other words at once.
class Starts {
 public:
  void add(View word) { seconds_[charAt(word, 0) % 32] |= word.size() < 2 ? ~0u : 1u << word[1] % 32; }
  bool mayHave(char32_t first, char32_t second) const { return seconds_[first % 32] >> second % 32 & 1; }

 private:
  // By the low five bits of the first character, a bit for those of the second.
  std::array<uint32_t, 32> seconds_{};
};

class Site {
 public:
  Site(SiteSettings settings, Host host);
  Site(const Site&) = delete;

  const SiteSettings settings;
  const Host host;

  size_t longestTag() const { return longestTag_; }

  const Tag* findTag(ShortWord name) const { return shortTags_.find(name); }
  template <class Char>
  const Tag* findTag(const Char* name, size_t length) const {
    if (length == 0) return nullptr;
    for (uint32_t number : tagBuckets_[bucketOf(name[0], name[length - 1], length)]) {
      const Tag& tag = tags_[number];
      if (tag.name.size() == length && std::equal(name, name + length, tag.name.begin(),
                                                  [](Char a, char16_t b) { return lowerAscii(a) == b; })) {
        return &tag;
      }
    }
    return nullptr;
  }

  // False if no call whose name starts with these three characters is asked for or sets the display title.
  bool mayBeWanted(char32_t first, char32_t second, char32_t third) const {
    return !isLetter(first) || !isLetter(second) || third >= 0x80 || third == '&' || third == '%' ||
           third == '<' || wantedStarts_.mayHave(first, second);
  }

  // The namespace that a title's prefix names, kInterwiki, kLanguageLink, or 0.
  int prefixKind(View prefix) const;
  int prefixKind(ShortWord prefix) const { return shortPrefixes_.find(prefix); }
  // The length of the URL protocol that `text` starts with, or 0.
  size_t protocolLength(View text) const;
  // Whether a behaviour switch may stand in `text`. Some match in any case, so all are taken to.
  bool hasSwitch(View text) const;
  // Whether `word` is one of the wiki's switches, in any case.
  bool isSwitch(View word) const;
  // Whether some switch is spelt without underscores, so that plain-looking text can hold one.
  bool hasBareSwitches() const { return hasBareSwitches_; }
  // Whether some switch ends in another character than `_`, so that the index does not mark an `=` after it.
  bool hasOddSwitchEnds() const { return hasOddSwitchEnds_; }

 private:
  static size_t bucketOf(unsigned first, unsigned last, size_t length) {
    return ((first | 0x20) * 31 + (last | 0x20) * 7 + length) % 256;
  }
  Tag& tagNamed(View name);

  std::vector<Tag> tags_;
  std::array<std::vector<uint32_t>, 256> tagBuckets_;
  ShortWords<const Tag*> shortTags_;
  ShortWords<int> shortPrefixes_;
  size_t longestTag_ = 0;
  Starts wantedStarts_, protocolStarts_;
  std::vector<Text> lowerSwitches_;
  bool hasBareSwitches_ = false, hasOddSwitchEnds_ = false;
};

}  // namespace waymark
