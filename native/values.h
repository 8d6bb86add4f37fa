// Carries texts between JavaScript and the core.
#pragma once

#include <napi.h>

#include <vector>

#include "core/scanner.h"

namespace waymark {

inline Napi::String toJs(Napi::Env env, View text) {
  return Napi::String::New(env, text.empty() ? u"" : text.data(), text.size());
}

// Room for `size` units and a terminator. Fresh memory is slow, so a buffer is kept unless it has grown huge.
template <class Unit>
Unit* roomFor(size_t size, std::vector<Unit>& buffer) {
  if (size >= buffer.size() || buffer.size() > 2 * kLongestKept)
    std::vector<Unit>(size + size / 2 + 1).swap(buffer);
  return buffer.data();
}

// Node-API lends no pointer into a string. UTF-16 is its cheapest copy: a memcpy, or a widening.
inline View copyOf(Napi::Value string, std::vector<char16_t>& buffer, size_t longestPage = kNowhere) {
  size_t length = 0;
  if (napi_get_value_string_utf16(string.Env(), string, nullptr, 0, &length) != napi_ok)
    throw Napi::Error::New(string.Env());
  if (length > longestPage) throw LimitExceeded("pageLength");
  napi_get_value_string_utf16(string.Env(), string, roomFor(length, buffer), length + 1, &length);
  return {buffer.data(), length};
}

inline Text textOf(Napi::Value value) { return value.As<Napi::String>().Utf16Value(); }

inline std::vector<Text> textsOf(Napi::Value value) {
  const auto array = value.As<Napi::Array>();
  std::vector<Text> texts;
  for (uint32_t i = 0, length = array.Length(); i < length; i++) texts.push_back(textOf(array.Get(i)));
  return texts;
}

// The host's method of this name, from a text to a text.
inline std::function<Text(View)> methodOf(Napi::Object host, const char* name) {
  auto function =
      std::make_shared<Napi::FunctionReference>(Napi::Persistent(host.Get(name).As<Napi::Function>()));
  return [function](View question) {
    Napi::HandleScope scope(function->Env());
    return textOf(function->Call({toJs(function->Env(), question)}));
  };
}

}  // namespace waymark
