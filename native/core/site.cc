#include "site.h"

#include "target.h"

namespace waymark {
namespace {

bool hasUnderscores(View text) { return contains(text, u"__") || contains(text, u"\uFF3F"); }

}  // namespace

View Borrowed::operator()(View question) const {
  constexpr size_t kLongestKept = 40, kMostKept = 4096;
  if (question.size() > kLongestKept) return latest_ = ask_(question);
  if (const auto known = answers_.find(key_.assign(question)); known != answers_.end()) return known->second;
  Text answer = ask_(question);
  if (answers_.size() == kMostKept) answers_.clear();
  return answers_.emplace(key_, std::move(answer)).first->second;
}

Site::Site(SiteSettings given, Host borrowed) : settings(std::move(given)), host(std::move(borrowed)) {
  const auto html = [this](TagKind kind, View names) {
    forEachWord(names, [&](View name) { tagNamed(name).html = kind; });
  };
  html(
      TagKind::Inline,
      u"abbr bdi bdo big cite code data del dfn em font i ins kbd mark q rb rp rt rtc ruby s samp small span "
      u"strike sub sup time tt u var wbr");
  html(TagKind::Bold, u"b strong");
  html(TagKind::Break, u"br");
  html(TagKind::Block, u"blockquote center dd div dl dt hr li ol p pre ul");
  html(TagKind::Table, u"table");
  html(TagKind::Conditional, u"caption td th tr meta link");
  html(TagKind::Heading, u"h1 h2 h3 h4 h5 h6");

  for (const Text& name : settings.extensionTags) {
    if (!name.empty()) tagNamed(name).early = TagKind::Opaque;
  }
  const auto ifInstalled = [this](TagKind kind, View names) {
    forEachWord(names, [&](View name) {
      if (Tag& tag = tagNamed(name); tag.early == TagKind::Opaque) tag.early = kind;
    });
  };
  ifInstalled(TagKind::Wikitext, u"gallery imagemap indicator poem ref references tabber");
  forEachWord(
      u"ce chem gallery graph indicator math nowiki poem pre ref references score source syntaxhighlight "
      u"templatedata timeline",
      [this](View name) { tagNamed(name).hidesHeadings = true; });
  tagNamed(u"nowiki").early = TagKind::Nowiki;
  tagNamed(u"includeonly").early = TagKind::IncludeOnly;
  forEachWord(u"noinclude onlyinclude", [this](View name) { tagNamed(name).early = TagKind::Ignored; });

  shortTags_ = ShortWords<const Tag*>(tags_.size());
  for (const Tag& tag : tags_) shortTags_.add(tag.name, &tag);
  shortPrefixes_ = ShortWords<int>(settings.prefixes.size());
  for (const auto& [prefix, kind] : settings.prefixes) shortPrefixes_.add(prefix, kind);

  for (const Text& word : settings.displayTitleWords) wantedStarts_.add(word);
  for (const auto& [prefix, kind] : settings.prefixes) {
    if (kind == kTemplateNamespace) wantedStarts_.add(prefix);
  }
  TargetReader targets(*this);
  for (const Text& name : settings.templates) wantedStarts_.add(targets.read(name).name);

  for (const Text& protocol : settings.protocols) protocolStarts_.add(protocol);
  for (const Text& word : settings.switches) {
    if (word.empty()) continue;
    lowerSwitches_.emplace_back(host.lowerCase(word));
    hasBareSwitches_ |= !hasUnderscores(word);
    hasOddSwitchEnds_ |= word.back() != '_';
  }
}

Tag& Site::tagNamed(View name) {
  if (const Tag* known = findTag(name.data(), name.size())) return tags_[known->number];
  Text lower(name);
  for (char16_t& c : lower) c = lowerAscii(c);
  tagBuckets_[bucketOf(name.front(), name.back(), name.size())].push_back(
      static_cast<uint32_t>(tags_.size()));
  longestTag_ = std::max(longestTag_, name.size());
  tags_.push_back({lower, TagKind::Unknown, TagKind::Unknown, tags_.size()});
  return tags_.back();
}

int Site::prefixKind(View prefix) const {
  std::array<char16_t, 64> lower;
  if (prefix.size() > lower.size()) return 0;
  std::transform(prefix.begin(), prefix.end(), lower.begin(), lowerAscii);
  const auto found =
      settings.prefixes.find(isAscii(prefix) ? View(lower.data(), prefix.size()) : host.lowerCase(prefix));
  return found == settings.prefixes.end() ? 0 : found->second;
}

size_t Site::protocolLength(View text) const {
  if (!protocolStarts_.mayHave(charAt(text, 0), charAt(text, 1))) return 0;
  for (const Text& protocol : settings.protocols) {
    if (startsWithFolded(text, protocol)) return protocol.size();
  }
  return 0;
}

bool Site::isSwitch(View word) const {
  const View lower = host.lowerCase(word);
  return std::find(lowerSwitches_.begin(), lowerSwitches_.end(), lower) != lowerSwitches_.end();
}

bool Site::hasSwitch(View text) const {
  if (!hasBareSwitches_ && !hasUnderscores(text)) return false;
  const View lower = host.lowerCase(text);
  return std::any_of(lowerSwitches_.begin(), lowerSwitches_.end(),
                     [lower](const Text& word) { return contains(lower, word); });
}

}  // namespace waymark
