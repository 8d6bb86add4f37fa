// The reader of signs as a JavaScript class. src/scan/addon.ts describes its arguments.
#pragma once

#include <utility>

#include "core/signs.h"
#include "core/words.h"
#include "values.h"

namespace waymark {

class NativeSignReader : public Napi::ObjectWrap<NativeSignReader> {
 public:
  static Napi::Function define(Napi::Env env) {
    return DefineClass(env, "SignReader", {InstanceMethod<&NativeSignReader::read>("read")});
  }

  explicit NativeSignReader(const Napi::CallbackInfo& info)
      : ObjectWrap(info),
        reader_(settingsOf(info[0].As<Napi::Object>()), unicodeOf(info[1].As<Napi::Object>())) {}

 private:
  static constexpr size_t kFieldsPerName = 4;

  static SignSettings settingsOf(Napi::Object given) {
    SignSettings settings;
    for (Text& word : textsOf(given.Get("stopWords"))) settings.stopWords.insert(std::move(word));
    for (Text& word : textsOf(given.Get("copulas"))) settings.copulas.insert(std::move(word));
    settings.hasWordList = given.Get("hasWordList").ToBoolean();
    const auto shifts = given.Get("shifts").As<Napi::Object>();
    for (size_t sign = 0; sign < settings.shifts.size(); sign++)
      settings.shifts[sign] = shifts.Get(kSignNames[sign]).As<Napi::Number>().Uint32Value() % 32;
    return settings;
  }

  static Unicode unicodeOf(Napi::Object host) {
    return {methodOf(host, "lowerCase"), [category = methodOf(host, "category")](View character) {
              const Text name = category(character);
              return name == u"L" ? CharClass::Letter : name == u"M" ? CharClass::Mark : CharClass::Other;
            }};
  }

  void read(const Napi::CallbackInfo& info) {
    const View texts = copyOf(info[1], texts_);
    auto fields = info[2].As<Napi::Uint32Array>();
    uint32_t* const field = fields.Data();
    size_t at = fields.ElementLength() > 0 ? field[0] : 0;
    reader_.open(copyOf(info[0], page_), texts.substr(0, at));
    const auto take = [&](size_t length) { return slice(texts, std::exchange(at, at + length), length); };
    for (size_t next = 1, name = 0; next + kFieldsPerName <= fields.ElementLength(); next += kFieldsPerName)
      field[name++] =
          reader_.signsOf({take(field[next]), take(field[next + 1]), field[next + 2], field[next + 3]});
  }

  SignReader reader_;
  std::vector<char16_t> page_, texts_;
};

}  // namespace waymark
