// Each kernel compares the text with itself one unit further on, so that pairs are found without branches
// and the commonest characters (newline, `|`, `=`, `'`) are marked only where they can matter:
//
//   always           <   {   }   [[   ]]   and  =  after a line break,  =  _  or  |
//   full outline     ''   d= (as in id=)   and  ;  after a line break or  :
//
// The mark stands on the first of a pair. UTF-16 is narrowed with saturation, which turns every unit
// beyond ASCII into a byte that is no markup.
#include "index.h"

#if defined(__x86_64__) || defined(_M_X64)
#define WAYMARK_SSE2
#include <immintrin.h>
#ifdef __GNUC__
#define WAYMARK_AVX2 __attribute__((target("avx2")))
#endif
#elif defined(__aarch64__) || defined(_M_ARM64)
#define WAYMARK_NEON
#include <arm_neon.h>
#endif

namespace waymark {
namespace {

namespace scalar {

template <bool Full>
bool isMarked(char32_t c, char32_t next) {
  switch (c) {
    case '<':
    case '{':
    case '}': return true;
    case '[':
    case ']': return next == c;
    case '\r':
    case '=':
    case '_':
    case '|': return next == '=';
    case '\n': return next == '=' || (Full && next == ';');
    case '\'': return Full && next == c;
    case 'd': return Full && next == '=';
    case ':': return Full && next == ';';
    default: return false;
  }
}

template <class Char, bool Full>
void mark(const Char* text, size_t blocks, Block* out) {
  static constexpr CharSet kCanStart(Full ? "<{}[]\r\n=_|'d:" : "<{}[]\r\n=_|");
  for (; blocks > 0; blocks--, text += 64) {
    Block block{};
    for (unsigned i = 0; i < 64; i++) {
      if (!kCanStart.has(text[i]) || !isMarked<Full>(text[i], text[i + 1])) continue;
      block.markup |= uint64_t{1} << i;
      block.angles |= uint64_t{text[i] == '<'} << i;
    }
    *out++ = block;
  }
}

}  // namespace scalar

#ifdef WAYMARK_SSE2
namespace sse2 {

using Vector = __m128i;
inline Vector load(const uint8_t* at) { return _mm_loadu_si128(reinterpret_cast<const Vector*>(at)); }
inline Vector load(const char16_t* at) {
  const auto* bytes = reinterpret_cast<const uint8_t*>(at);
  return _mm_packs_epi16(load(bytes), load(bytes + 16));
}
inline Vector same(Vector a, Vector b) { return _mm_cmpeq_epi8(a, b); }
inline Vector is(Vector a, char c) { return same(a, _mm_set1_epi8(c)); }
inline Vector both(Vector a, Vector b) { return _mm_and_si128(a, b); }
inline Vector either(Vector a, Vector b) { return _mm_or_si128(a, b); }
inline uint64_t bits(Vector a) { return static_cast<uint32_t>(_mm_movemask_epi8(a)); }

}  // namespace sse2
#endif

#ifdef WAYMARK_AVX2
namespace avx2 {

using Vector = __m256i;
WAYMARK_AVX2 inline Vector load(const uint8_t* at) {
  return _mm256_loadu_si256(reinterpret_cast<const Vector*>(at));
}
WAYMARK_AVX2 inline Vector load(const char16_t* at) {
  const auto* bytes = reinterpret_cast<const uint8_t*>(at);
  // Packing works within each half of a register, which leaves the middle quarters swapped.
  return _mm256_permute4x64_epi64(_mm256_packs_epi16(load(bytes), load(bytes + 32)), 0xD8);
}
WAYMARK_AVX2 inline Vector same(Vector a, Vector b) { return _mm256_cmpeq_epi8(a, b); }
WAYMARK_AVX2 inline Vector is(Vector a, char c) { return same(a, _mm256_set1_epi8(c)); }
WAYMARK_AVX2 inline Vector both(Vector a, Vector b) { return _mm256_and_si256(a, b); }
WAYMARK_AVX2 inline Vector either(Vector a, Vector b) { return _mm256_or_si256(a, b); }
WAYMARK_AVX2 inline uint64_t bits(Vector a) { return static_cast<uint32_t>(_mm256_movemask_epi8(a)); }

}  // namespace avx2
#endif

#ifdef WAYMARK_NEON
namespace neon {

using Vector = uint8x16_t;
inline Vector load(const uint8_t* at) { return vld1q_u8(at); }
inline Vector load(const char16_t* at) {
  const auto* units = reinterpret_cast<const uint16_t*>(at);
  return vcombine_u8(vqmovn_u16(vld1q_u16(units)), vqmovn_u16(vld1q_u16(units + 8)));
}
inline Vector same(Vector a, Vector b) { return vceqq_u8(a, b); }
inline Vector is(Vector a, char c) { return same(a, vdupq_n_u8(c)); }
inline Vector both(Vector a, Vector b) { return vandq_u8(a, b); }
inline Vector either(Vector a, Vector b) { return vorrq_u8(a, b); }
// NEON has no movemask: give each lane its own bit, then add neighbours until two bytes are left.
inline uint64_t bits(Vector a) {
  Vector sum = both(a, vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201)));
  for (int round = 0; round < 3; round++) sum = vpaddq_u8(sum, sum);
  return vgetq_lane_u16(vreinterpretq_u16_u8(sum), 0);
}

}  // namespace neon
#endif

// One body for every instruction set. It is a macro because a template cannot vary its target attribute.
#define WAYMARK_KERNEL(set, attribute)                                                                \
  namespace set {                                                                                     \
  template <class Char, bool Full>                                                                    \
  attribute void mark(const Char* text, size_t blocks, Block* out) {                                  \
    for (; blocks > 0; blocks--, text += 64) {                                                        \
      Block block{};                                                                                  \
      for (unsigned i = 0; i < 64; i += sizeof(Vector)) {                                             \
        const Vector c = load(text + i), next = load(text + i + 1);                                   \
        const Vector angle = is(c, '<'), newline = is(c, '\n');                                       \
        Vector doubles = either(is(c, '['), is(c, ']'));                                              \
        Vector leads =                                                                                \
            either(either(newline, is(c, '\r')), either(is(c, '='), either(is(c, '_'), is(c, '|')))); \
        Vector marks = either(angle, either(is(c, '{'), is(c, '}')));                                 \
        if (Full) {                                                                                   \
          doubles = either(doubles, is(c, '\''));                                                     \
          leads = either(leads, is(c, 'd'));                                                          \
          marks = either(marks, both(either(newline, is(c, ':')), is(next, ';')));                    \
        }                                                                                             \
        marks = either(marks, either(both(doubles, same(c, next)), both(leads, is(next, '='))));      \
        block.markup |= bits(marks) << i;                                                             \
        block.angles |= bits(angle) << i;                                                             \
      }                                                                                               \
      *out++ = block;                                                                                 \
    }                                                                                                 \
  }                                                                                                   \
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

#define WAYMARK_BACKEND(set)                                            \
  Backend {                                                             \
#set, {set::mark < uint8_t, false>, set::mark < uint8_t, true> }, { \
      set::mark<char16_t, false>, set::mark<char16_t, true>             \
    }                                                                   \
  }

template <class Char>
void build(Kernel<Char> kernel, const Char* text, size_t size, std::vector<Block>& out) {
  const size_t last = size / 64;
  if (out.size() <= last) out.resize(last + 1);
  // The end goes through a padded copy, so that no kernel reads past the page.
  const size_t direct = size == 0 ? 0 : (size - 1) / 64;
  kernel(text, direct, out.data());
  Char padded[2 * 64 + 1] = {};
  std::copy(text + direct * 64, text + size, padded);
  kernel(padded, last + 1 - direct, out.data() + direct);
  out[last].markup |= uint64_t{1} << size % 64;
  out[last].angles |= uint64_t{1} << size % 64;
}

}  // namespace

const std::vector<Backend>& backends() {
  static const std::vector<Backend> available = [] {
    std::vector<Backend> list;
#ifdef WAYMARK_AVX2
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

void buildIndex(const Backend& backend, const uint8_t* text, size_t size, bool full,
                std::vector<Block>& out) {
  build(backend.bytes[full], text, size, out);
}

void buildIndex(const Backend& backend, const char16_t* text, size_t size, bool full,
                std::vector<Block>& out) {
  build(backend.units[full], text, size, out);
}

}  // namespace waymark
