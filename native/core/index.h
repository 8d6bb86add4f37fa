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
  bool operator==(const Block& other) const { return markup == other.markup && angles == other.angles; }
};

// Reads `blocks` * 64 + 1 code units.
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

}  // namespace waymark
