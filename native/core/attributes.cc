#include "attributes.h"

#include "entities.h"

namespace waymark {
namespace {

// The value of the last `id`. Empty if there is none, or if the attributes are not well formed.
View writtenId(View rest) {
  View id;
  while (!(rest = trim(rest)).empty()) {
    size_t length = 0;
    while (isAlnum(charAt(rest, length)) || charAt(rest, length) == '-' || charAt(rest, length) == ':')
      length++;
    if (length == 0) return {};
    const bool isId = length == 2 && startsWithFolded(rest, u"id");
    rest = trim(rest.substr(length));
    View value;
    if (charAt(rest, 0) == '=') {
      rest = trim(rest.substr(1));
      const char16_t quote = charAt(rest, 0);
      const size_t quoted = quote == '"' || quote == '\'';
      const size_t end = quoted ? rest.find(quote, 1) : std::min(rest.find_first_of(u" \t\r\n"), rest.size());
      if (end == kNowhere) return {};
      value = rest.substr(quoted, end - quoted);
      rest.remove_prefix(end + quoted);
    }
    if (isId) id = value;
  }
  return id;
}

}  // namespace

bool appendId(const Site& site, View attributes, Pool& out) {
  static constexpr CharSet kUncertain("<>{}", true);
  const View written = trim(writtenId(attributes));
  Text id;
  if (written.empty() || written.size() > kLongestAnchor || kUncertain.occursIn(written) ||
      contains(written, u"  ") || contains(written, u"\uFFFD") || !decodeEntities(site, written, id)) {
    return false;
  }
  if (!std::all_of(id.begin(), id.end(), isNormal) && site.host.normalize(id) != id) return false;
  std::replace(id.begin(), id.end(), u' ', u'_');
  out.append(id);
  return true;
}

}  // namespace waymark
