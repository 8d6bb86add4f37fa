// A table of the words that are at most eight ASCII letters or digits, as most names of tags and namespaces
// are. Such a word fits into one number, so finding it takes no loop over its characters:
//
//   bytes         R  e  f     n  a  m  e
//   as read       52 65 66 20 6E 61 6D 65
//   or 20         72 65 66 20 6E 61 6D 65     (small letters; digits have that bit already)
//   three kept    72 65 66 00 00 00 00 00
#pragma once

#include <vector>

#include "text.h"

namespace waymark {

struct ShortWord {
  static constexpr size_t kLongest = 8;

  // Eight bytes must be readable. If the word is longer, only its `length` is of use.
  ShortWord(const void* bytes, size_t length) : length(length) {
    static constexpr uint8_t kKept[2 * kLongest] = {0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF, 0xFF};
    uint64_t kept;
    std::memcpy(&kept, kKept + kLongest - std::min(length, kLongest), sizeof kept);
    std::memcpy(&key, bytes, sizeof key);
    key = (key | 0x2020202020202020) & kept;
  }

  bool fits() const { return length <= kLongest; }

  size_t length;
  uint64_t key;
};

template <class Value>
class ShortWords {
 public:
  // For at most `count` words. Most slots stay free, so that a search seldom needs a second.
  explicit ShortWords(size_t count = 0) {
    while (size_t{1} << (64 - shift_) < 8 * count) shift_--;
    slots_.resize(size_t{1} << (64 - shift_));
  }

  // Leaves out a word that is not short, or not in small letters and digits.
  void add(View word, Value value) {
    const auto isSmall = [](char16_t c) { return isAlnum(c) && lowerAscii(c) == c; };
    if (word.empty() || word.size() > ShortWord::kLongest || !std::all_of(word.begin(), word.end(), isSmall))
      return;
    uint8_t bytes[ShortWord::kLongest] = {};
    std::copy(word.begin(), word.end(), bytes);
    const uint64_t key = ShortWord(bytes, word.size()).key;
    slots_[slotOf(key)] = {key, value};
  }

  // Zero or null if the word is not there.
  Value find(ShortWord word) const { return slots_[slotOf(word.key)].value; }

 private:
  struct Slot {
    uint64_t key;
    Value value;
  };

  size_t slotOf(uint64_t key) const {
    size_t slot = key * 0x9E3779B97F4A7C15 >> shift_;
    while (slots_[slot].key != key && slots_[slot].key != 0) slot = (slot + 1) & (slots_.size() - 1);
    return slot;
  }

  unsigned shift_ = 63;
  std::vector<Slot> slots_;
};

}  // namespace waymark
