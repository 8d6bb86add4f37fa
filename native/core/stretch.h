// Reads a short stretch of a page, such as a link's target, 16 characters at a time.
//
// A loop over single characters spends most of its time on mispredicting where it ends. Most stretches end
// within one or two vectors, whose lanes become the bits of a word, as in the index:
//
//   text                  F o o _ b a r | x     (_ is a space)
//   a letter or a digit   1 1 1 . 1 1 1 . 1
//   a space               . . . 1 . . . . .
//   after a space         . . . . 1 . . . .     (the row above, shifted by one)
//   odd                   . . . . . . . 1 .     (neither of the first two, or both of the last two)
//
// Only the odd characters are then looked at one by one. This uses the vectors that every processor of its
// family has, so it is the same code under every back end.
#pragma once

#include "index.h"
#include "pool.h"
#include "short_words.h"
#include "vectors.h"

namespace waymark {

template <class Char>
class Stretches {
 public:
  Stretches(const Char* text, size_t size) : text_(text), size_(size) {}

  // The first of `Stops` from `at` on, or `to`.
  template <char... Stops>
  size_t findAny(size_t at, size_t to) const {
    for (; at < to; at += kLanes) {
      const baseline::Vector c = lanes(at);
      if (const uint64_t stops = baseline::bits(baseline::any(baseline::is(c, Stops)...)))
        return std::min(to, at + lowestBit(stops));
    }
    return to;
  }

  // Calls `isEnd` with the position of each character that is no ASCII letter, no digit, and no space after
  // another character. Returns the first for which that is true, or `to`.
  template <class IsEnd>
  size_t visitOdd(size_t at, size_t to, IsEnd isEnd) const {
    using namespace baseline;
    for (uint64_t followsSpace = 1; at < to; at += kLanes) {
      const Vector c = lanes(at);
      const uint64_t spaces = bits(is(c, ' '));
      const uint64_t plain = alnumBits(c) | (spaces & ~(spaces << 1 | followsSpace));
      for (uint64_t odd = plain ^ 0xFFFF; odd != 0; odd &= odd - 1) {
        const size_t place = at + lowestBit(odd);
        if (place >= to) return to;
        if (isEnd(place)) return place;
      }
      followsSpace = spaces >> (kLanes - 1);
    }
    return to;
  }

  // The ASCII letters and digits from `at` on.
  ShortWord wordAt(size_t at) const {
    const baseline::Vector c = lanes(at);
    return ShortWord(&c, lowestBit(~alnumBits(c)));
  }

  // Appends one unit for each of the text's, so bytes must be ASCII. Returns where they went.
  char16_t* copy(size_t at, size_t to, Pool& out) const {
    char16_t* const units = out.extend(to - at);
    if (to + Pool::kSlack > size_) {
      std::copy(text_ + at, text_ + to, units);
    } else {
      // A fixed length compiles to a few vector moves, and what goes too far lands in the pool's slack.
      for (size_t done = 0; at + done < to; done += Pool::kSlack) {
        Char chunk[Pool::kSlack];
        std::memcpy(chunk, text_ + at + done, sizeof chunk);
        for (size_t i = 0; i < Pool::kSlack; i++) units[done + i] = chunk[i];
      }
    }
    return units;
  }

 private:
  static constexpr size_t kLanes = sizeof(baseline::Vector);

  static uint64_t alnumBits(baseline::Vector c) {
    using namespace baseline;
    return bits(any(within(c, 'a', 'z'), within(c, 'A', 'Z'), within(c, '0', '9')));
  }

  // Zeros stand for what lies past the page.
  baseline::Vector lanes(size_t at) const {
    return at + kLanes <= size_ ? baseline::load(text_ + at) : lastLanes(at);
  }
  baseline::Vector lastLanes(size_t at) const {
    Char padded[kLanes] = {};
    std::copy(text_ + at, text_ + size_, padded);
    return baseline::load(padded);
  }

  const Char* const text_;
  const size_t size_;
};

}  // namespace waymark
