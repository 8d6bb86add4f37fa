// A hash set of pieces of one string, which allocates nothing once it is warm.
#pragma once

#include <cstring>
#include <random>

#include "outline.h"

namespace waymark {

class PieceSet {
 public:
  void clear() {
    if (entries_.empty()) return;
    slots_.resize(kFirstSize);
    std::fill_n(slots_.data(), kFirstSize, 0);
    entries_.clear();
  }

  // Returns the entry's number, counted in order of insertion, and whether it is new.
  std::pair<size_t, bool> insert(View pool, Piece piece) {
    const View key(pool.data() + piece.begin, piece.end - piece.begin);
    const uint32_t hash = hashOf(key);
    const size_t mask = slots_.size() - 1;
    size_t slot = hash & mask;
    for (; slots_[slot] != 0; slot = (slot + 1) & mask) {
      const Entry& entry = entries_[slots_[slot] - 1];
      if (entry.hash == hash && entry.piece.end - entry.piece.begin == key.size() &&
          std::memcmp(pool.data() + entry.piece.begin, key.data(), key.size() * sizeof(char16_t)) == 0) {
        return {slots_[slot] - 1, false};
      }
    }
    entries_.push_back({piece, hash});
    slots_[slot] = static_cast<uint32_t>(entries_.size());
    if (entries_.size() * 4 > slots_.size()) grow();
    return {entries_.size() - 1, true};
  }

 private:
  static constexpr size_t kFirstSize = 256;
  struct Entry {
    Piece piece;
    uint32_t hash;
  };

  uint32_t hashOf(View key) const {
    uint64_t hash = seed_ + key.size();
    const auto mix = [&](uint64_t word) {
      hash = (hash ^ word) * (seed_ | 1);
      hash = (hash ^ hash >> 32) * 0x9E3779B97F4A7C15;
      hash ^= hash >> 29;
    };
    uint64_t word = 0;
    if (key.size() < 4) {
      for (char16_t c : key) word = word << 16 | c;
    } else {
      for (size_t at = 0; at + 4 < key.size(); at += 4) {
        std::memcpy(&word, key.data() + at, sizeof word);
        mix(word);
      }
      std::memcpy(&word, key.data() + key.size() - 4, sizeof word);
    }
    mix(word);
    return static_cast<uint32_t>(hash);
  }

  void grow() {
    slots_.assign(slots_.size() * 4, 0);
    const size_t mask = slots_.size() - 1;
    for (size_t number = 0; number < entries_.size(); number++) {
      size_t slot = entries_[number].hash & mask;
      while (slots_[slot] != 0) slot = (slot + 1) & mask;
      slots_[slot] = static_cast<uint32_t>(number + 1);
    }
  }

  // Random, so that no page can be written to collide.
  uint64_t seed_ = uint64_t{std::random_device{}()} << 32 | std::random_device{}();
  std::vector<uint32_t> slots_ = std::vector<uint32_t>(kFirstSize);
  std::vector<Entry> entries_;
};

}  // namespace waymark
