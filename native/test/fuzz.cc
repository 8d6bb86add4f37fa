// libFuzzer's entry point. scripts/checks/fuzz.ts builds and runs it.
#include "check.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  waymark::test::check(data, size);
  return 0;
}
