// The few vector operations that the kernels need, side by side for each instruction set.
#pragma once

#include <cstdint>

#if defined(__x86_64__) || defined(_M_X64)
#define WAYMARK_SSE2
#include <immintrin.h>
#ifdef __GNUC__
#define WAYMARK_AVX2 __attribute__((target("avx2")))
#define WAYMARK_AVX512 __attribute__((target("avx512bw,avx512vbmi")))
#endif
#elif defined(__aarch64__) || defined(_M_ARM64)
#define WAYMARK_NEON
#include <arm_neon.h>
#endif

namespace waymark {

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

namespace avx512 {

using Vector = __m512i;
// Table look-ups ignore the top bit, so bytes beyond ASCII become DEL.
WAYMARK_AVX512 inline Vector clamp(Vector a) { return _mm512_min_epu8(a, _mm512_set1_epi8(0x7F)); }
WAYMARK_AVX512 inline Vector load(const uint8_t* at) { return clamp(_mm512_loadu_si512(at)); }
WAYMARK_AVX512 inline Vector load(const char16_t* at) {
  const Vector packed = _mm512_packs_epi16(_mm512_loadu_si512(at), _mm512_loadu_si512(at + 32));
  return clamp(_mm512_maskz_permutexvar_epi64(0xFF, _mm512_set_epi64(7, 5, 3, 1, 6, 4, 2, 0), packed));
}
WAYMARK_AVX512 inline Vector lookUp(const uint8_t* table, Vector a) {
  return _mm512_permutex2var_epi8(_mm512_loadu_si512(table), a, _mm512_loadu_si512(table + 64));
}
WAYMARK_AVX512 inline Vector both(Vector a, Vector b) { return _mm512_and_si512(a, b); }
WAYMARK_AVX512 inline uint64_t have(Vector a, uint8_t anyBit) {
  return _mm512_test_epi8_mask(a, _mm512_set1_epi8(static_cast<char>(anyBit)));
}
WAYMARK_AVX512 inline uint64_t areAngles(Vector a) {
  return _mm512_cmpeq_epi8_mask(_mm512_or_si512(a, _mm512_set1_epi8('<' ^ '>')), _mm512_set1_epi8('>'));
}

}  // namespace avx512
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

}  // namespace waymark
