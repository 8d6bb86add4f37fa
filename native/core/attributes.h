#pragma once

#include "pool.h"
#include "site.h"

namespace waymark {

// Appends the id, as rendered, that these HTML or table attributes give. False if there is none for certain.
bool appendId(const Site& site, View attributes, Pool& out);

}  // namespace waymark
