// libFuzzer's entry point. scripts/checks/fuzz.ts builds and runs it.
#include "check.h"
#include "check_signs.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  waymark::test::check(data, size);
  waymark::test::checkSigns(data, size);
  return 0;
}
