// The core as a Node-API addon. Threads share no state, so worker threads can load it.
#include <napi.h>

#include <cstring>
#include <numeric>

#include "core/scanner.h"
#include "core/versus.h"
#include "core/xml_text.h"
#include "values.h"

namespace waymark {
namespace {

Borrowed borrow(Napi::Object host, const char* name) { return Borrowed(methodOf(host, name)); }

SiteSettings settingsOf(Napi::Object site) {
  SiteSettings settings;
  settings.caseSensitive = site.Get("caseSensitive").ToBoolean();
  settings.hasVariants = site.Get("hasVariants").ToBoolean();
  settings.isComplete = site.Get("extensions").IsArray();
  for (Text& prefix : textsOf(site.Get("interwiki"))) settings.prefixes[std::move(prefix)] = kInterwiki;
  for (Text& prefix : textsOf(site.Get("languageLinks")))
    settings.prefixes[std::move(prefix)] = kLanguageLink;
  const auto namespaces = site.Get("namespaces").As<Napi::Object>();
  for (const Text& name : textsOf(namespaces.GetPropertyNames())) {
    settings.prefixes[name] = namespaces.Get(toJs(site.Env(), name)).As<Napi::Number>().Int32Value();
  }
  settings.extensionTags = textsOf(site.Get("extensionTags"));
  settings.protocols = textsOf(site.Get("protocols"));
  settings.switches = textsOf(site.Get("behaviourSwitches"));
  settings.displayTitleWords = textsOf(site.Get("displayTitleWords"));
  return settings;
}

class NativeScanner : public Napi::ObjectWrap<NativeScanner> {
 public:
  static Napi::Function define(Napi::Env env) {
    return DefineClass(env, "Scanner",
                       {InstanceMethod<&NativeScanner::scan>("scan"),
                        InstanceMethod<&NativeScanner::plainText>("plainText")});
  }

  // (site, templates, host, backend's number)
  explicit NativeScanner(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    SiteSettings settings = settingsOf(info[0].As<Napi::Object>());
    settings.templates = textsOf(info[1]);
    const auto host = info[2].As<Napi::Object>();
    scanner_ = std::make_unique<Scanner>(std::move(settings),
                                         Host{borrow(host, "entity"), borrow(host, "lowerCase"),
                                              borrow(host, "normalize"), borrow(host, "title")},
                                         backends().at(info[3].As<Napi::Number>().Uint32Value()));
  }

 private:
  // (page, fields): returns the pool and fills `fields`, or, if they do not fit, returns both.
  Napi::Value scan(const Napi::CallbackInfo& info) {
    const Outline& outline = run(info);
    const Napi::String pool = toJs(info.Env(), outline.pool);
    // Napi::Uint32Array would ask for the array's type too, which is slow.
    size_t room = 0;
    void* shared = nullptr;
    napi_get_typedarray_info(info.Env(), info[1], nullptr, &room, &shared, nullptr, nullptr);
    const size_t count = outline.pack(static_cast<uint32_t*>(shared), room);
    if (count <= room) return pool;
    auto fields = Napi::Uint32Array::New(info.Env(), count);
    outline.pack(fields.Data(), count);
    auto both = Napi::Object::New(info.Env());
    both.Set("pool", pool);
    both.Set("fields", fields);
    return both;
  }

  Napi::Value plainText(const Napi::CallbackInfo& info) {
    const std::optional<Text> shown = scanner_->plainText(textOf(info[0]));
    return shown ? toJs(info.Env(), *shown) : info.Env().Null();
  }

  const Outline& run(const Napi::CallbackInfo& info) {
    try {
      if (!info[0].IsString()) {
        const auto bytes = info[0].As<Napi::Uint8Array>();
        return scanner_->scan(bytes.Data(), bytes.ElementLength());
      }
      const View page = copyOf(info[0], page_, kMaxPageLength);
      return scanner_->scan(page.data(), page.size());
    } catch (const LimitExceeded& limit) {
      auto error = Napi::RangeError::New(info.Env(), "The page is over a limit");
      error.Set("limit", limit.what());
      throw error;
    }
  }

  std::unique_ptr<Scanner> scanner_;
  std::vector<char16_t> page_;
};

template <class List, class Convert>
Napi::Array arrayOf(Napi::Env env, const List& list, Convert convert) {
  auto array = Napi::Array::New(env, std::size(list));
  uint32_t index = 0;
  for (const auto& item : list) array.Set(index++, convert(item));
  return array;
}

Napi::Value split(const Napi::CallbackInfo& info) {
  const Text text = textOf(info[0]);
  return arrayOf(info.Env(), splitVersus(text, textsOf(info[1])),
                 [&](View part) { return toJs(info.Env(), part); });
}

// (XML character data, with one character for each byte): its text, or the place of an `&` that starts no
// entity.
Napi::Value decodeXmlText(const Napi::CallbackInfo& info) {
  thread_local std::vector<uint8_t> byteBuffer;
  thread_local std::vector<char16_t> unitBuffer;
  const Napi::Env env = info.Env();
  size_t size = 0;
  if (napi_get_value_string_latin1(env, info[0], nullptr, 0, &size) != napi_ok) throw Napi::Error::New(env);
  uint8_t* const bytes = roomFor(size, byteBuffer);
  char* const chars = reinterpret_cast<char*>(bytes);
  napi_get_value_string_latin1(env, info[0], chars, size + 1, &size);
  const Unescaped text = unescapeXml(bytes, size);
  if (text.badEntity != kNowhere) return Napi::Number::New(env, static_cast<double>(text.badEntity));

  if (std::accumulate(bytes, bytes + text.size, uint8_t{0}, std::bit_or<uint8_t>()) < 0x80) {
    napi_value ascii = nullptr;
    if (napi_create_string_latin1(env, chars, text.size, &ascii) != napi_ok) throw Napi::Error::New(env);
    return {env, ascii};
  }
  char16_t* const units = roomFor(text.size, unitBuffer);
  return toJs(env, View(units, decodeUtf8(bytes, bytes + text.size, units) - units));
}

Napi::Object initialize(Napi::Env env, Napi::Object exports) {
  exports.Set("Scanner", NativeScanner::define(env));
  exports.Set("splitVersus", Napi::Function::New(env, split));
  exports.Set("decodeXmlText", Napi::Function::New(env, decodeXmlText));
  exports.Set("backends", arrayOf(env, backends(), [](const Backend& backend) { return backend.name; }));
  exports.Set("doubts", arrayOf(env, kDoubtNames, [](const char* name) { return name; }));
  return exports;
}

}  // namespace
}  // namespace waymark

using waymark::initialize;
NODE_API_MODULE(scanner, initialize)
