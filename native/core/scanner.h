// The core's entry point. A scanner serves one thread.
#pragma once

#include <memory>
#include <optional>

#include "references.h"

namespace waymark {

class Scanner {
 public:
  Scanner(SiteSettings settings, Host host, const Backend& backend);
  Scanner(const Scanner&) = delete;
  Scanner& operator=(const Scanner&) = delete;

  // The outline lasts until the next call. Throws LimitExceeded.
  const Outline& scan(const uint8_t* text, size_t size);
  const Outline& scan(const char16_t* text, size_t size);

  // What a reader sees of a fragment of one line, if that is certain.
  std::optional<Text> plainText(View wikitext);

 private:
  template <class Char>
  Source<Char> open(const Char* text, size_t size);
  template <class Char>
  const Outline& scanAny(const Char* text, size_t size);

  const Site site_;
  const Backend& backend_;
  WantedTemplates wanted_;
  std::unique_ptr<Workspace> work_;
  bool isOversized_ = false;
};

// Buffers that a longer page needed are given back, so that a daemon's memory stays flat.
constexpr size_t kLongestKept = 2 << 20;

}  // namespace waymark
