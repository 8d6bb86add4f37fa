// Marks, one bit for each code unit, the few places of a page where markup can start.
#pragma once

#include <vector>

#include "text.h"

#ifdef _MSC_VER
#include <intrin.h>
#endif

namespace waymark {

// The marks of 64 code units.
struct Block {
  uint64_t markup;
  // `<` and `>`, for finding the ends of tags without stopping at what stands between.
  uint64_t angles;
  // How far the first later mark of each kind is from this block's start. A search for the next mark then
  // needs no loop, whose length the processor could not predict.
  uint32_t laterMarkup, laterAngle;
  bool operator==(const Block& other) const { return std::memcmp(this, &other, sizeof(Block)) == 0; }
};

// Reads `blocks` * 64 + 1 code units. It works backwards, from `out[blocks]`, which must be filled in.
template <class Char>
using Kernel = void (*)(const Char* text, size_t blocks, Block* out);

struct Backend {
  const char* name;
  Kernel<uint8_t> bytes;
  Kernel<char16_t> units;
};

// Those that this processor can run, fastest first. The last is the scalar reference.
const std::vector<Backend>& backends();

// Position `size` is marked too, so that a search for the next mark needs no bounds check.
void buildIndex(const Backend& backend, const uint8_t* text, size_t size, std::vector<Block>& out);
void buildIndex(const Backend& backend, const char16_t* text, size_t size, std::vector<Block>& out);

inline unsigned lowestBit(uint64_t bits) {
#ifdef _MSC_VER
  unsigned long index;
  _BitScanForward64(&index, bits);
  return index;
#else
  return __builtin_ctzll(bits);
#endif
}

// The position of the lowest of `bits`, which start at `base`, or `otherwise` if none is set.
inline size_t firstMark(uint64_t bits, size_t base, size_t otherwise) {
  // A mask, since compilers turn a condition into a branch. The top bit keeps `lowestBit` defined.
  const size_t isEmpty = size_t{0} - (bits == 0);
  return ((base + lowestBit(bits | uint64_t{1} << 63)) & ~isEmpty) | (otherwise & isEmpty);
}

}  // namespace waymark
