// Reads the target of a link, or the name of a template, as a title.
#pragma once

#include "pool.h"
#include "site.h"

namespace waymark {

// No title is longer, even with every byte percent-encoded.
constexpr size_t kLongestTarget = 1024;

struct Target {
  bool isValid = false;
  bool hasLeadingColon = false;
  // A namespace number, kInterwiki or kLanguageLink.
  int kind = 0;
  // Without prefix and fragment; empty for a link within the page. Lasts until the next read.
  View name;
  bool hasFragment = false;
};

class TargetReader {
 public:
  explicit TargetReader(const Site& site) : site_(site) {}
  Target read(View written);
  // Gives a title's first letter the case that it has on this wiki.
  void capitalize(char16_t& first) {
    if (site_.settings.caseSensitive) return;
    if (first >= 0x80) return capitalizeForeign(first);
    first -= first >= 'a' && first <= 'z' ? 0x20 : 0;
  }
  // What follows the `#`, as an anchor has it: decoded, with underscores.
  void appendFragment(View written, Pool& out);

 private:
  View decode(View written);
  void capitalizeForeign(char16_t& first);
  View tidy(View written, unsigned& seen);

  const Site& site_;
  Text decoded_;
  std::array<char16_t, kLongestTarget> title_;
  // Learnt from the host as they are needed.
  std::array<char16_t, 0x2000> capitals_{};
};

}  // namespace waymark
