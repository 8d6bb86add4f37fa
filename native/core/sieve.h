// Turns what a kernel has seen into the marks of the index.
#pragma once

#include "index.h"

#ifdef _MSC_VER
#define WAYMARK_INLINE __forceinline
#else
// Inlined into a kernel, these loops are vectorised with that kernel's instruction set.
#define WAYMARK_INLINE inline __attribute__((always_inline))
#endif

namespace waymark {

// What a kernel sees in 64 code units.
struct Sighting {
  uint64_t openers;  // [[ and {{
  uint64_t closers;  // ]] and }}
  uint64_t braces;   // those of both that are braces
  uint64_t others;   // all other marks
  uint64_t angles;   // < and >
};

// Most marks belong to links and calls that hold no other markup, which cannot affect a heading. When only
// headings are wanted, such pairs are taken out by arithmetic on the bits, without a branch for each.
// A pair that spans a whole block or two batches just stays.
template <bool Full>
class Sieve {
 public:
  explicit Sieve(Block* out) : out_(out) {}

  WAYMARK_INLINE void put(size_t block, const Sighting& seen) {
    out_[block] = {seen.openers | seen.closers | seen.others, seen.angles};
    if (Full) return;
    openers_[block + 1] = seen.openers;
    closers_[block + 1] = seen.closers;
    braces_[block + 1] = seen.braces;
    // A `>` may end a comment that hides the opener alone.
    stops_[block + 1] = out_[block].markup | seen.angles;
  }

  WAYMARK_INLINE void finish(size_t blocks) {
    if (Full) return;
    openers_[0] = braces_[0] = stops_[0] = stops_[blocks + 1] = paired_[blocks + 1] = 0;
    for (size_t i = 1; i <= blocks; i++) {
      // Runs of three or more stay, and so does what may be part of one in the next block.
      const uint64_t closers = closers_[i] & ~(stops_[i] >> 1 | kLastBit);
      const uint64_t afterLinks = nextStops(i, ~braces_[i - 1], ~braces_[i]);
      const uint64_t afterCalls = nextStops(i, braces_[i - 1], braces_[i]);
      paired_[i] = closers & ((afterLinks & ~braces_[i]) | (afterCalls & braces_[i]));
    }
    for (size_t i = 1; i <= blocks; i++) out_[i - 1].markup &= ~(paired_[i] | previousStops(i));
  }

 private:
  static constexpr uint64_t kLastBit = uint64_t{1} << 63;

  WAYMARK_INLINE uint64_t loneOpeners(size_t i) const { return openers_[i] & ~(openers_[i] << 1 | 1); }

  // Adding an opener's bit to the run of free positions after it carries a bit to the next stop.
  WAYMARK_INLINE uint64_t nextStops(size_t i, uint64_t kindBefore, uint64_t kind) const {
    const uint64_t before = loneOpeners(i - 1) & kindBefore, freeBefore = ~stops_[i - 1];
    const uint64_t carry = (before | (freeBefore & ~((before << 1) + freeBefore))) >> 63;
    return (((loneOpeners(i) & kind) << 1 | carry) + ~stops_[i]) & stops_[i];
  }

  // Nothing carries downwards, so each paired closer spreads back to its opener in doubling steps.
  WAYMARK_INLINE uint64_t previousStops(size_t i) const {
    const uint64_t firstBeyond = paired_[i + 1] & (0 - stops_[i + 1]) & stops_[i + 1];
    uint64_t reached = paired_[i] >> 1 | ((firstBeyond | (0 - firstBeyond)) & kLastBit);
    uint64_t passes = ~stops_[i] >> 1;
    for (unsigned step = 0; step < 6; step++) {
      reached |= passes & reached >> (1 << step);
      passes &= passes >> (1 << step);
    }
    return reached & stops_[i];
  }

  Block* const out_;
  // With an empty block at each end.
  uint64_t openers_[kBatch + 2], closers_[kBatch + 2], braces_[kBatch + 2], stops_[kBatch + 2],
      paired_[kBatch + 2];
};

}  // namespace waymark
