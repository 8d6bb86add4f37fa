// Text that only grows and shrinks at its end. Unlike a std::u16string it makes room without filling it.
#pragma once

#include <vector>

#include "text.h"

namespace waymark {

class Pool {
 public:
  // So many units past the end can be read and written too.
  static constexpr size_t kSlack = 32;

  size_t size() const { return size_; }
  const char16_t* data() const { return units_.data(); }
  operator View() const { return View(data(), size_); }

  // Adds `count` units for the caller to write. Earlier views of the pool become invalid.
  char16_t* extend(size_t count) {
    size_ += count;
    if (size_ + kSlack > units_.size()) units_.resize(size_ + size_ / 2 + kSlack);
    return units_.data() + size_ - count;
  }
  void truncate(size_t size) { size_ = size; }
  void clear() { size_ = 0; }
  void push_back(char16_t c) { *extend(1) = c; }
  void append(View text) { std::copy(text.begin(), text.end(), extend(text.size())); }

 private:
  std::vector<char16_t> units_;
  size_t size_ = 0;
};

}  // namespace waymark
