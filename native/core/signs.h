// Reads the signs of a name off its page's text. src/weigh/signs.ts says what each means.
#pragma once

#include <unordered_set>
#include <vector>

#include "unicode.h"

namespace waymark {

enum class Sign : uint8_t {
  WordsEarly,
  Uses,
  FirstUse,
  Opening,
  Bold,
  Explained,
  LeadsIn,
  Signed,
  Picture,
  Code,
  OnlyLinks,
  Apparatus,
  AboutPage,
  Capital,
  LowerCase,
  Copula,
  PageUses,
};
// In the same order.
constexpr const char* kSignNames[] = {"wordsEarly", "uses",      "firstUse",  "opening", "bold",
                                      "explained",  "leadsIn",   "signed",    "picture", "code",
                                      "onlyLinks",  "apparatus", "aboutPage", "capital", "lowerCase",
                                      "copula",     "pageUses"};

// As FIRST_USE and OPENING in src/weigh/signs.ts.
enum FirstUse : unsigned { kNever, kLate, kEarly, kAtStart };
enum Opening : unsigned { kProse, kList, kTable, kTemplate, kNothing, kOther };

struct SignSettings {
  std::unordered_set<Text> stopWords, copulas;
  // False where the word lists are only those of other languages.
  bool hasWordList = false;
  // For each sign, its lowest bit in the packed number.
  std::array<uint8_t, std::size(kSignNames)> shifts{};
};

// A name, and the stretch of the page that it would point to. Stems have spaces between them.
struct PlacedName {
  View name, stems;
  size_t start, end;
};

class SignReader {
 public:
  SignReader(SignSettings settings, Unicode unicode)
      : settings_(std::move(settings)), unicode_(std::move(unicode)) {}

  // The page must last until the next call.
  void open(View page, View titleStems);
  uint32_t signsOf(const PlacedName& placed);

 private:
  uint32_t sign(Sign which, size_t value) const {
    return static_cast<uint32_t>(value) << settings_.shifts[static_cast<size_t>(which)];
  }
  size_t wordLength(View text);
  View wordAfter(View text);
  Opening openingOf(View text);
  uint32_t contentSigns(View lower);
  uint32_t usageSigns(View written, View lower);

  const SignSettings settings_;
  Unicode unicode_;
  View page_;
  std::vector<View> titleStems_, stems_;
  // Kept between calls, since fresh memory is slow.
  Text lowerPage_, sample_, lowerSample_, lowerName_, word_;
};

}  // namespace waymark
