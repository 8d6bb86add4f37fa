#pragma once

#include <vector>

#include "text.h"

namespace waymark {

// Sides and separators by turns, as parts of `text`. Empty unless there are two or more sides, none empty.
std::vector<View> splitVersus(View text, const std::vector<Text>& separators);

}  // namespace waymark
