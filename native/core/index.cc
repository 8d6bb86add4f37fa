// Finds the places where markup can start, without a branch for each character.
//
// Markup is nearly always a pair of characters. So a kernel loads the text twice, the second time one unit
// further on, and compares all lanes at once. That way the commonest characters (a line break, `|`, `=` and
// `'`) are marked only where their neighbour makes them matter. In this example, ¶ is a line break:
//
//   c                         a = b [ [ c ] ] ¶ = = d
//   next                      = b [ [ c ] ] ¶ = = d
//   a bracket, and doubled    . . . 1 . . 1 . . . . .
//   ¶ or =, and next is =     . . . . . . . . 1 1 . .
//   markup                    . . . 1 . . 1 . 1 1 . .
//
// Each lane then becomes one bit of a 64-bit word, and the walker jumps from bit to bit. It never stops at
// `a=b`.
#include "index.h"

#include "vectors.h"

namespace waymark {
namespace scalar {

// The definition of a mark, to which every other kernel is held.
bool isMark(char32_t c, char32_t next) {
  switch (c) {
    case '<': return true;
    case '[':
    case ']':
    case '\'': return next == c;
    case '{': return next == c || next == '|';
    case '}': return next == c || next == '=' || next == '-';
    case '-': return next == '{';
    case '_': return next == c || next == '=';
    case '|': return next == '=' || next == '}';
    case '\n': return next == '=' || next == ';';
    case ':': return next == ';';
    case '\r':
    case '=':
    case 'd': return next == '=';  // The `d` is that of `id=`.
    default: return false;
  }
}

template <class Char>
void mark(const Char* text, size_t blocks, Block* out) {
  static constexpr CharSet kCanStart("<>{}[]\r\n=_|-'d:");
  for (size_t block = 0; block < blocks; block++, text += 64) {
    Block seen{};
    for (unsigned i = 0; i < 64; i++) {
      const Char c = text[i];
      if (!kCanStart.has(c)) continue;
      seen.markup |= uint64_t{isMark(c, text[i + 1])} << i;
      seen.angles |= uint64_t{c == '<' || c == '>'} << i;
    }
    out[block] = seen;
  }
}

}  // namespace scalar

// One body for every instruction set. It is a macro because a template cannot vary its target attribute.
#define WAYMARK_KERNEL(set, attribute)                                                              \
  namespace set {                                                                                   \
  template <class Char>                                                                             \
  attribute void mark(const Char* text, size_t blocks, Block* out) {                                \
    for (size_t block = 0; block < blocks; block++, text += 64) {                                   \
      Block seen{};                                                                                 \
      for (unsigned i = 0; i < 64; i += sizeof(Vector)) {                                           \
        const Vector c = load(text + i), next = load(text + i + 1);                                 \
        const Vector newline = is(c, '\n'), pipe = is(c, '|'), less = is(c, '<'), low = is(c, '_'); \
        const Vector open = is(c, '{'), close = is(c, '}');                                         \
        const Vector doubles = any(open, close, is(c, '['), is(c, ']'), is(c, '\''), low);          \
        const Vector leads = any(newline, is(c, '\r'), is(c, '='), low, pipe, close, is(c, 'd'));   \
        const Vector conversion = any(both(is(c, '-'), is(next, '{')), both(close, is(next, '-'))); \
        const Vector table = any(both(open, is(next, '|')), both(pipe, is(next, '}')));             \
        const Vector term = both(any(newline, is(c, ':')), is(next, ';'));                          \
        const Vector pairs = any(both(doubles, same(c, next)), both(leads, is(next, '=')));         \
        seen.markup |= bits(any(less, pairs, conversion, table, term)) << i;                        \
        seen.angles |= bits(any(less, is(c, '>'))) << i;                                            \
      }                                                                                             \
      out[block] = seen;                                                                            \
    }                                                                                               \
  }                                                                                                 \
  }

#ifdef WAYMARK_SSE2
WAYMARK_KERNEL(sse2, )
#endif
#ifdef WAYMARK_AVX2
WAYMARK_KERNEL(avx2, WAYMARK_AVX2)
#endif
#ifdef WAYMARK_NEON
WAYMARK_KERNEL(neon, )
#endif

const std::vector<Backend>& backends() {
  static const std::vector<Backend> available = [] {
    std::vector<Backend> list;
#ifdef WAYMARK_AVX2
    if (__builtin_cpu_supports("avx2")) list.push_back({"avx2", avx2::mark, avx2::mark});
#endif
#ifdef WAYMARK_SSE2
    list.push_back({"sse2", sse2::mark, sse2::mark});
#endif
#ifdef WAYMARK_NEON
    list.push_back({"neon", neon::mark, neon::mark});
#endif
    list.push_back({"scalar", scalar::mark, scalar::mark});
    return list;
  }();
  return available;
}

template <class Char>
static void build(Kernel<Char> kernel, const Char* text, size_t size, std::vector<Block>& out) {
  const size_t last = size / 64;
  if (out.size() <= last) out.resize(last + 1);
  const size_t direct = size == 0 ? 0 : (size - 1) / 64;
  kernel(text, direct, out.data());
  // The end goes through a padded copy, so that no kernel reads past the page.
  Char padded[2 * 64 + 1] = {};
  std::copy(text + direct * 64, text + size, padded);
  kernel(padded, last + 1 - direct, out.data() + direct);
  out[last].markup |= uint64_t{1} << size % 64;
  out[last].angles |= uint64_t{1} << size % 64;

  size_t markup = size, angle = size;
  for (size_t number = last + 1; number-- > 0;) {
    Block& block = out[number];
    block.laterMarkup = static_cast<uint32_t>(markup);
    block.laterAngle = static_cast<uint32_t>(angle);
    markup = firstMark(block.markup, number * 64, markup);
    angle = firstMark(block.angles, number * 64, angle);
  }
}

void buildIndex(const Backend& backend, const uint8_t* text, size_t size, std::vector<Block>& out) {
  build(backend.bytes, text, size, out);
}

void buildIndex(const Backend& backend, const char16_t* text, size_t size, std::vector<Block>& out) {
  build(backend.units, text, size, out);
}

}  // namespace waymark
