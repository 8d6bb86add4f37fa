// Turns the character data of an XML dump into text. In JavaScript that took most of the time of reading one.
#pragma once

#include "text.h"

namespace waymark {

struct Unescaped {
  size_t size = 0;
  // Where an `&` stands that starts no entity. The bytes from there on are as they were.
  size_t badEntity = kNowhere;
};

// Replaces the entities in UTF-8 `bytes`, in place, since none is shorter than what it stands for.
Unescaped unescapeXml(uint8_t* bytes, size_t size);

}  // namespace waymark
