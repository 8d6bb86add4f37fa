// Each kernel compares the text with itself one unit further on, so that pairs are found without branches
// and the commonest characters (newline, `|`, `=`, `'`) are marked only where they can matter:
//
//   always         <  [[  ]]  {{  }}  -{  }-   and = after a line break or one of  = _ | }
//   full outline   ''  {|  |}  d= (as in id=)  and ; after a line break or a colon
//
// The mark stands on the first of a pair. UTF-16 is narrowed with saturation, which turns every unit
// beyond ASCII into a byte that is no markup.
#include "index.h"

#include "sieve.h"
#include "vectors.h"

namespace waymark {
namespace scalar {

template <bool Full>
bool isOtherMark(char32_t c, char32_t next) {
  switch (c) {
    case '<': return true;
    case '-': return next == '{';
    case '}': return next == '=' || next == '-';
    case '\r':
    case '=': return next == '=';
    case '_': return next == '=' || (Full && next == c);
    case '|': return next == '=' || (Full && next == '}');
    case '\n': return next == '=' || (Full && next == ';');
    case '{': return Full && next == '|';
    case '\'': return Full && next == c;
    case 'd': return Full && next == '=';
    case ':': return Full && next == ';';
    default: return false;
  }
}

template <class Char, bool Full>
void mark(const Char* text, size_t blocks, Block* out) {
  static constexpr CharSet kCanStart(Full ? "<>{}[]\r\n=_|-'d:" : "<>{}[]\r\n=_|-");
  Sieve<Full> sieve(out);
  for (size_t block = 0; block < blocks; block++, text += 64) {
    Sighting seen{};
    for (unsigned i = 0; i < 64; i++) {
      const Char c = text[i];
      if (!kCanStart.has(c)) continue;
      const Char next = text[i + 1];
      seen.openers |= uint64_t{c == next && (c == '[' || c == '{')} << i;
      seen.closers |= uint64_t{c == next && (c == ']' || c == '}')} << i;
      seen.braces |= uint64_t{c == next && (c == '{' || c == '}')} << i;
      seen.others |= uint64_t{isOtherMark<Full>(c, next)} << i;
      seen.angles |= uint64_t{c == '<' || c == '>'} << i;
    }
    sieve.put(block, seen);
  }
  sieve.finish(blocks);
}

}  // namespace scalar

// One body for every instruction set. It is a macro because a template cannot vary its target attribute.
#define WAYMARK_KERNEL(set, attribute)                                                                   \
  namespace set {                                                                                        \
  template <class Char, bool Full>                                                                       \
  attribute void mark(const Char* text, size_t blocks, Block* out) {                                     \
    Sieve<Full> sieve(out);                                                                              \
    for (size_t block = 0; block < blocks; block++, text += 64) {                                        \
      Sighting seen{};                                                                                   \
      for (unsigned i = 0; i < 64; i += sizeof(Vector)) {                                                \
        const Vector c = load(text + i), next = load(text + i + 1);                                      \
        const auto doubled = same(c, next), newline = is(c, '\n'), pipe = is(c, '|'), less = is(c, '<'); \
        const auto open = is(c, '{'), close = is(c, '}');                                                \
        auto leads = either(either(newline, is(c, '\r')), either(is(c, '='), is(c, '_')));               \
        leads = either(leads, either(pipe, close));                                                      \
        auto others = either(both(is(c, '-'), is(next, '{')), both(close, is(next, '-')));               \
        if (Full) {                                                                                      \
          leads = either(leads, is(c, 'd'));                                                             \
          others = either(others, either(both(open, is(next, '|')), both(pipe, is(next, '}'))));         \
          others = either(others, both(either(is(c, '\''), is(c, '_')), doubled));                       \
          others = either(others, both(either(newline, is(c, ':')), is(next, ';')));                     \
        }                                                                                                \
        seen.openers |= bits(both(doubled, either(open, is(c, '[')))) << i;                              \
        seen.closers |= bits(both(doubled, either(close, is(c, ']')))) << i;                             \
        seen.braces |= bits(both(doubled, either(open, close))) << i;                                    \
        seen.others |= bits(either(either(less, others), both(leads, is(next, '=')))) << i;              \
        seen.angles |= bits(either(less, is(c, '>'))) << i;                                              \
      }                                                                                                  \
      sieve.put(block, seen);                                                                            \
    }                                                                                                    \
    sieve.finish(blocks);                                                                                \
  }                                                                                                      \
  }

#ifdef WAYMARK_SSE2
WAYMARK_KERNEL(sse2, )
#endif
#ifdef WAYMARK_AVX2
WAYMARK_KERNEL(avx2, WAYMARK_AVX2)

// AVX-512 can look each byte up in a table of all ASCII. Every kind of pair has a bit, which one table sets
// for its first characters and another for its second: the pair is there where both have it.
namespace avx512 {

struct Pair {
  std::string_view firsts, seconds;
};
using Table = std::array<uint8_t, 128>;

template <size_t Count>
constexpr Table tableOf(const Pair (&pairs)[Count], std::string_view Pair::*side) {
  Table table{};
  for (size_t bit = 0; bit < Count; bit++) {
    for (size_t c = 0; c < table.size(); c++) {
      const std::string_view members = pairs[bit].*side;
      if (members.empty() || members.find(static_cast<char>(c)) != kNowhere) table[c] |= 1 << bit;
    }
  }
  return table;
}

constexpr Pair kAlways[] = {{"[", "["}, {"{", "{"}, {"]", "]"},        {"}", "}"},
                            {"-", "{"}, {"}", "-"}, {"\r\n=_|}", "="}, {"<", ""}};
constexpr Pair kFull[] = {{"'", "'"}, {"{", "|"}, {"|", "}"}, {"d", "="}, {"\n:", ";"}, {"_", "_"}};

template <const auto& Pairs>
WAYMARK_AVX512 inline Vector pairsOf(Vector c, Vector next) {
  static constexpr Table kFirsts = tableOf(Pairs, &Pair::firsts), kSeconds = tableOf(Pairs, &Pair::seconds);
  return both(lookUp(kFirsts.data(), c), lookUp(kSeconds.data(), next));
}

template <class Char, bool Full>
WAYMARK_AVX512 void mark(const Char* text, size_t blocks, Block* out) {
  Sieve<Full> sieve(out);
  for (size_t block = 0; block < blocks; block++, text += 64) {
    const Vector c = load(text), next = load(text + 1), pairs = pairsOf<kAlways>(c, next);
    const uint64_t more = Full ? have(pairsOf<kFull>(c, next), 0xFF) : 0;
    sieve.put(block, {have(pairs, 0x03), have(pairs, 0x0C), have(pairs, 0x0A), have(pairs, 0xF0) | more,
                      areAngles(c)});
  }
  sieve.finish(blocks);
}

}  // namespace avx512
#endif
#ifdef WAYMARK_NEON
WAYMARK_KERNEL(neon, )
#endif

#define WAYMARK_BACKEND(set)                                            \
  Backend {                                                             \
#set, {set::mark < uint8_t, false>, set::mark < uint8_t, true> }, { \
      set::mark<char16_t, false>, set::mark<char16_t, true>             \
    }                                                                   \
  }

const std::vector<Backend>& backends() {
  static const std::vector<Backend> available = [] {
    std::vector<Backend> list;
#ifdef WAYMARK_AVX2

    if (__builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512vbmi"))
      list.push_back(WAYMARK_BACKEND(avx512));
    if (__builtin_cpu_supports("avx2")) list.push_back(WAYMARK_BACKEND(avx2));
#endif
#ifdef WAYMARK_SSE2
    list.push_back(WAYMARK_BACKEND(sse2));
#endif
#ifdef WAYMARK_NEON
    list.push_back(WAYMARK_BACKEND(neon));
#endif
    list.push_back(WAYMARK_BACKEND(scalar));
    return list;
  }();
  return available;
}

template <class Char>
static void build(Kernel<Char> kernel, const Char* text, size_t size, std::vector<Block>& out) {
  const size_t last = size / 64;
  if (out.size() <= last) out.resize(last + 1);
  const size_t direct = size == 0 ? 0 : (size - 1) / 64;
  for (size_t block = 0; block < direct; block += kBatch) {
    kernel(text + block * 64, std::min(kBatch, direct - block), out.data() + block);
  }
  // The end goes through a padded copy, so that no kernel reads past the page.
  Char padded[2 * 64 + 1] = {};
  std::copy(text + direct * 64, text + size, padded);
  kernel(padded, last + 1 - direct, out.data() + direct);
  out[last].markup |= uint64_t{1} << size % 64;
  out[last].angles |= uint64_t{1} << size % 64;
}

void buildIndex(const Backend& backend, const uint8_t* text, size_t size, bool full,
                std::vector<Block>& out) {
  build(backend.bytes[full], text, size, out);
}

void buildIndex(const Backend& backend, const char16_t* text, size_t size, bool full,
                std::vector<Block>& out) {
  build(backend.units[full], text, size, out);
}

}  // namespace waymark
