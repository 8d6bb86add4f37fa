// Holds a back end against the scalar one without Node, so that it can run under an emulator.
// Usage: replay BACKEND FOLDER
#include <filesystem>
#include <fstream>

#include "check.h"

using namespace waymark;

// Every pair of markup characters and of their look-alikes beyond ASCII, in every lane.
static void checkPairs() {
  const View alphabet = u"<>{}[]\r\n=_|'d:;- a\u007F\u0080\u00BD\u00FF\u013D\u3D3D\u803C\uFF5B";
  for (char16_t first : alphabet) {
    for (char16_t second : alphabet) {
      Text text;
      for (int lane = 0; lane <= 64; lane++) text.append({first, second, u'x'});
      test::checkIndexes(text.data(), text.size());
      const std::vector<uint8_t> bytes(text.begin(), text.end());
      test::checkIndexes(bytes.data(), bytes.size());
    }
  }
}

int main(int count, char** arguments) {
  REQUIRE(count == 3 && std::string_view(backends().front().name) == arguments[1]);
  checkPairs();
  size_t pages = 0;
  for (const auto& entry : std::filesystem::directory_iterator(arguments[2])) {
    std::ifstream file(entry.path(), std::ios::binary);
    const std::vector<uint8_t> page(std::istreambuf_iterator<char>(file), {});
    test::check(page.data(), page.size());
    pages++;
  }
  REQUIRE(pages > 0);
  std::printf("%s agrees with scalar on every pair of markup characters and on %zu pages\n", arguments[1],
              pages);
}
