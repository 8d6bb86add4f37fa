#include "scanner.h"

#include "walker.h"

namespace waymark {

Scanner::Scanner(SiteSettings settings, Host host, const Backend& backend)
    : site_(std::move(settings), std::move(host)),
      backend_(backend),
      work_(std::make_unique<Workspace>(site_)) {
  for (uint32_t number = 0; number < site_.settings.templates.size(); number++) {
    const Target target = work_->targets.read(site_.settings.templates[number]);
    if (target.isValid && (target.kind == 0 || target.kind == kTemplateNamespace))
      wanted_.emplace(target.name, number);
  }
}

template <class Char>
Source<Char> Scanner::open(const Char* text, size_t size) {
  if (size > kMaxPageLength) throw LimitExceeded("pageLength");
  if (std::exchange(isOversized_, size > kLongestKept)) work_ = std::make_unique<Workspace>(site_);
  buildIndex(backend_, text, size, work_->index);
  return Source<Char>(site_, text, size, work_->index.data(), work_->endTags);
}

template <class Char>
const Outline& Scanner::scanAny(const Char* text, size_t size) {
  Source<Char> source = open(text, size);
  Outline& outline = work_->outline;
  outline.clear();
  Walker<Char>(source, *work_, wanted_).run();
  // These are found as they close.
  const auto byOffset = [](const auto& a, const auto& b) { return a.offset < b.offset; };
  std::sort(outline.calls.begin(), outline.calls.end(), byOffset);
  std::sort(outline.bold.begin(), outline.bold.end(), byOffset);
  work_->anchors.apply(outline);
  return outline;
}

const Outline& Scanner::scan(const uint8_t* text, size_t size) { return scanAny(text, size); }
const Outline& Scanner::scan(const char16_t* text, size_t size) { return scanAny(text, size); }

std::optional<Text> Scanner::plainText(View wikitext) {
  if (wikitext.size() > kLongestKept) return std::nullopt;
  Source<char16_t> source = open(wikitext.data(), wikitext.size());
  Text line;
  Pool shown;
  // A line break shows as a space.
  for (size_t at = 0; at < wikitext.size(); at++) {
    at = source.flatten(at, wikitext.size(), line).end;
    line.push_back(' ');
  }
  std::replace(line.begin(), line.end(), u'\t', u' ');
  if (work_->renderer.render(trim(line)) != Doubt::None) return std::nullopt;
  work_->renderer.appendText(shown);
  return Text(View(shown));
}

}  // namespace waymark
