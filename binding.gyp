{
  "targets": [
    {
      "target_name": "scanner",
      "sources": [
        "native/binding.cc",
        "native/core/anchors.cc",
        "native/core/attributes.cc",
        "native/core/index.cc",
        "native/core/inline.cc",
        "native/core/scanner.cc",
        "native/core/site.cc",
        "native/core/target.cc",
        "native/core/versus.cc",
        "native/core/xml_text.cc"
      ],
      "include_dirs": ["<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": ["NAPI_VERSION=8", "NAPI_CPP_EXCEPTIONS", "NODE_ADDON_API_CPP_EXCEPTIONS_ALL"],
      "cflags!": ["-fno-exceptions"],
      "cflags_cc!": ["-fno-exceptions"],
      "cflags_cc": ["-Wall", "-Wextra", "-fvisibility=hidden"],
      "xcode_settings": {
        "GCC_ENABLE_CPP_EXCEPTIONS": "YES",
        "GCC_SYMBOLS_PRIVATE_EXTERN": "YES",
        "MACOSX_DEPLOYMENT_TARGET": "11.0"
      },
      "msvs_settings": {
        "VCCLCompilerTool": { "ExceptionHandling": 1, "AdditionalOptions": ["/utf-8"] }
      }
    }
  ]
}
