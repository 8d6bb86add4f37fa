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

static inline Block blockBefore(const Block& next, uint64_t markup, uint64_t angles) {
  return {markup, angles, static_cast<uint32_t>(64 + firstMark(next.markup, 0, next.laterMarkup)),
          static_cast<uint32_t>(64 + firstMark(next.angles, 0, next.laterAngle))};
}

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
  for (size_t block = blocks; block-- > 0;) {
    uint64_t markup = 0, angles = 0;
    for (unsigned i = 0; i < 64; i++) {
      const Char c = text[block * 64 + i];
      if (!kCanStart.has(c)) continue;
      markup |= uint64_t{isMark(c, text[block * 64 + i + 1])} << i;
      angles |= uint64_t{c == '<' || c == '>'} << i;
    }
    out[block] = blockBefore(out[block + 1], markup, angles);
  }
}

}  // namespace scalar

#if defined(WAYMARK_SSE2) || defined(WAYMARK_NEON)
// One body for SSE2 and NEON.
namespace comparing {

using namespace baseline;

template <class Char>
void mark(const Char* text, size_t blocks, Block* out) {
  for (size_t block = blocks; block-- > 0;) {
    uint64_t markup = 0, angles = 0;
    for (unsigned i = 0; i < 64; i += sizeof(Vector)) {
      const Vector c = load(text + block * 64 + i), next = load(text + block * 64 + i + 1);
      const Vector newline = is(c, '\n'), pipe = is(c, '|'), less = is(c, '<'), low = is(c, '_');
      const Vector open = is(c, '{'), close = is(c, '}');
      const Vector doubles = any(open, close, is(c, '['), is(c, ']'), is(c, '\''), low);
      const Vector leads = any(newline, is(c, '\r'), is(c, '='), low, pipe, close, is(c, 'd'));
      const Vector conversion = any(both(is(c, '-'), is(next, '{')), both(close, is(next, '-')));
      const Vector table = any(both(open, is(next, '|')), both(pipe, is(next, '}')));
      const Vector term = both(any(newline, is(c, ':')), is(next, ';'));
      const Vector pairs = any(both(doubles, same(c, next)), both(leads, is(next, '=')));
      markup |= bits(any(less, pairs, conversion, table, term)) << i;
      angles |= bits(any(less, is(c, '>'))) << i;
    }
    out[block] = blockBefore(out[block + 1], markup, angles);
  }
}

}  // namespace comparing
#endif

#ifdef WAYMARK_AVX2
// AVX2 can look up every lane in a table of 16 bytes, which takes half as many steps as comparing does. So
// each character that starts a pair has a slot of its own: the low four bits of its code, after a shift that
// depends on the high four. Other characters land in the same slots, and are told apart by the table of
// starters:
//
//   c           }     |     r
//   code        7D    7C    72
//   shifted     77    76    6C     (by -6, as all from 70 to 7F are)
//   slot        7     6     C
//   starter     }     |     :
//   followers   }=-   =}    ;
//
// A lane is marked if `c` is its slot's starter and `next` is one of its followers.
namespace avx2 {

using Table = std::array<uint8_t, 16>;
constexpr Table kShifts = {0, 0, 1, 2, 0, 5, 5, 256 - 6};
// A starter, then its followers.
constexpr std::string_view kPairs[] = {
    "[[", "]]", "''", "{{|", "}}=-", "-{", "__=", "|=}", "\n=;", ":;", "\r=", "==", "d="};

constexpr unsigned slotOf(char c) { return (c + kShifts[c >> 4]) & 15; }

// The characters at one place of each pair, by slot. A short pair repeats its last follower.
constexpr Table column(size_t place) {
  // A spare slot has the starter `<`, which is marked anyway.
  Table table{};
  for (uint8_t& entry : table) entry = '<';
  for (std::string_view pair : kPairs) table[slotOf(pair[0])] = pair[std::min(place, pair.size() - 1)];
  return table;
}

template <class Char>
WAYMARK_AVX2 void mark(const Char* text, size_t blocks, Block* out) {
  static constexpr Table kColumns[] = {column(0), column(1), column(2), column(3)};
  for (size_t block = blocks; block-- > 0;) {
    uint64_t markup = 0, angles = 0;
    for (unsigned i = 0; i < 64; i += sizeof(Vector)) {
      const Vector c = load(text + block * 64 + i), next = load(text + block * 64 + i + 1), less = is(c, '<');
      const Vector slot = plus(c, lookUp(kShifts, highNibbles(c)));
      const Vector follows = any(same(lookUp(kColumns[1], slot), next), same(lookUp(kColumns[2], slot), next),
                                 same(lookUp(kColumns[3], slot), next));
      markup |= bits(any(less, both(same(lookUp(kColumns[0], slot), c), follows))) << i;
      angles |= bits(any(less, is(c, '>'))) << i;
    }
    out[block] = blockBefore(out[block + 1], markup, angles);
  }
}

}  // namespace avx2
#endif

const std::vector<Backend>& backends() {
  static const std::vector<Backend> available = [] {
    std::vector<Backend> list;
#ifdef WAYMARK_AVX2
    if (__builtin_cpu_supports("avx2")) list.push_back({"avx2", avx2::mark, avx2::mark});
#endif
#ifdef WAYMARK_SSE2
    list.push_back({"sse2", comparing::mark, comparing::mark});
#endif
#ifdef WAYMARK_NEON
    list.push_back({"neon", comparing::mark, comparing::mark});
#endif
    list.push_back({"scalar", scalar::mark, scalar::mark});
    return list;
  }();
  return available;
}

template <class Char>
static void build(Kernel<Char> kernel, const Char* text, size_t size, std::vector<Block>& out) {
  const size_t last = size / 64;
  if (out.size() < last + 2) out.resize(last + 2);
  const size_t direct = size == 0 ? 0 : (size - 1) / 64;
  // The end goes through a padded copy, so that no kernel reads past the page. A `<` is a mark of both kinds.
  Char padded[2 * 64 + 1] = {};
  *std::copy(text + direct * 64, text + size, padded) = '<';
  out[last + 1] = {};
  kernel(padded, last + 1 - direct, out.data() + direct);
  kernel(text, direct, out.data());
}

void buildIndex(const Backend& backend, const uint8_t* text, size_t size, std::vector<Block>& out) {
  build(backend.bytes, text, size, out);
}

void buildIndex(const Backend& backend, const char16_t* text, size_t size, std::vector<Block>& out) {
  build(backend.units, text, size, out);
}

}  // namespace waymark
