// Numbers repeated anchors as MediaWiki does, in linear time.
#pragma once

#include "piece_set.h"

namespace waymark {

class AnchorNumbering {
 public:
  void apply(Outline& outline);

 private:
  // Takes the id, or its first free numbered form. Returns that number, or 0.
  uint32_t claim(View id);
  std::pair<size_t, bool> insertSince(size_t begin);

  Pool keys_;
  Text legacy_;
  PieceSet taken_;
  // For each key, the lowest number that may still be free.
  std::vector<uint32_t> nextNumber_;
};

}  // namespace waymark
