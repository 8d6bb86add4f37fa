// The few vector operations that the kernels need, side by side for each instruction set.
//
// A vector holds 16 or 32 lanes of one byte. A comparison leaves FF in each lane where it holds and 00
// elsewhere, and `bits` keeps one bit of each lane, with the first lane lowest:
//
//   a                  x  [  [  y
//   is(a, '[')         00 FF FF 00
//   bits(is(a, '['))   binary 0110
//
// UTF-16 is narrowed to bytes as it is loaded, so that one kernel serves both encodings. Keeping each unit's
// low byte would turn U+3D3D into `=`. Narrowing with saturation turns whatever does not fit into a byte
// beyond the characters of markup:
//
//   units              003D 3D3D FF5B
//   signed (x86)       3D   7F   80
//   unsigned (NEON)    3D   FF   FF
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>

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
// SSE2 compares only signed bytes, so the range is first moved to the lowest of them. For `a` to `z`, 61 to
// 7A become 80 to 99, and one comparison finds what is below 9A.
inline Vector within(Vector a, char first, char last) {
  const Vector moved = _mm_add_epi8(a, _mm_set1_epi8(static_cast<char>(0x80 - first)));
  return _mm_cmpgt_epi8(_mm_set1_epi8(static_cast<char>(-0x80 + last - first + 1)), moved);
}
inline Vector both(Vector a, Vector b) { return _mm_and_si128(a, b); }
template <class... Vectors>
inline Vector any(Vector a, Vectors... rest) {
  ((a = _mm_or_si128(a, rest)), ...);
  return a;
}
inline uint64_t bits(Vector a) { return static_cast<uint32_t>(_mm_movemask_epi8(a)); }

}  // namespace sse2
#endif

#ifdef WAYMARK_AVX2
namespace avx2 {

using Vector = __m256i;
WAYMARK_AVX2 inline Vector load(const uint8_t* at) {
  return _mm256_loadu_si256(reinterpret_cast<const Vector*>(at));
}
// AVX2 narrows each half of a register on its own. With eight units to a letter, the registers AB and CD come
// out as ACBD, so the middle quarters are swapped back. 0xD8 is the order 0, 2, 1, 3, in two bits each.
WAYMARK_AVX2 inline Vector load(const char16_t* at) {
  const auto* bytes = reinterpret_cast<const uint8_t*>(at);
  return _mm256_permute4x64_epi64(_mm256_packs_epi16(load(bytes), load(bytes + 32)), 0xD8);
}
WAYMARK_AVX2 inline Vector same(Vector a, Vector b) { return _mm256_cmpeq_epi8(a, b); }
WAYMARK_AVX2 inline Vector is(Vector a, char c) { return same(a, _mm256_set1_epi8(c)); }
WAYMARK_AVX2 inline Vector both(Vector a, Vector b) { return _mm256_and_si256(a, b); }
template <class... Vectors>
WAYMARK_AVX2 inline Vector any(Vector a, Vectors... rest) {
  ((a = _mm256_or_si256(a, rest)), ...);
  return a;
}
// Each lane becomes the entry of `table` that its low four bits name, or 0 if its top bit is set.
WAYMARK_AVX2 inline Vector lookUp(const std::array<uint8_t, 16>& table, Vector a) {
  return _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(sse2::load(table.data())), a);
}
WAYMARK_AVX2 inline Vector highNibbles(Vector a) {
  return both(_mm256_srli_epi16(a, 4), _mm256_set1_epi8(15));
}
WAYMARK_AVX2 inline Vector plus(Vector a, Vector b) { return _mm256_add_epi8(a, b); }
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
inline Vector within(Vector a, char first, char last) {
  return vcleq_u8(vsubq_u8(a, vdupq_n_u8(first)), vdupq_n_u8(last - first));
}
inline Vector both(Vector a, Vector b) { return vandq_u8(a, b); }
template <class... Vectors>
inline Vector any(Vector a, Vectors... rest) {
  ((a = vorrq_u8(a, rest)), ...);
  return a;
}
// NEON has no instruction that gathers one bit of each lane. So each lane keeps a bit of its own, and
// neighbours are added three times over, which leaves one byte for every eight lanes:
//
//   lanes        FF 00 FF FF 00 00 00 FF
//   own bits     01 00 04 08 00 00 00 80
//   added once   01    0C    00    80
//   twice        0D          80
//   three times  8D
inline uint64_t bits(Vector a) {
  Vector sum = both(a, vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201)));
  for (int round = 0; round < 3; round++) sum = vpaddq_u8(sum, sum);
  return vgetq_lane_u16(vreinterpretq_u16_u8(sum), 0);
}

}  // namespace neon
#endif

// What needs no check of the processor. Where there are no vectors, loops stand in for them.
#if defined(WAYMARK_SSE2)
namespace baseline = sse2;
#elif defined(WAYMARK_NEON)
namespace baseline = neon;
#else
namespace baseline {

using Vector = std::array<uint8_t, 16>;
template <class Lane>
Vector eachLane(Lane lane) {
  Vector out;
  for (size_t i = 0; i < out.size(); i++) out[i] = static_cast<uint8_t>(lane(i));
  return out;
}
template <class Char>
Vector load(const Char* at) {
  return eachLane([=](size_t i) { return std::min<unsigned>(at[i], 0xFF); });
}
inline Vector within(Vector a, uint8_t first, uint8_t last) {
  return eachLane([&](size_t i) { return a[i] >= first && a[i] <= last ? 0xFF : 0; });
}
inline Vector is(Vector a, uint8_t c) { return within(a, c, c); }
template <class... Vectors>
Vector any(Vectors... all) {
  return eachLane([&](size_t i) { return (all[i] | ...); });
}
inline uint64_t bits(Vector a) {
  uint64_t word = 0;
  for (size_t i = 0; i < a.size(); i++) word |= uint64_t{a[i] != 0} << i;
  return word;
}

}  // namespace baseline
#endif

}  // namespace waymark
