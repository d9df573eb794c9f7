{
  "variables": {"static_runtime%": 0},
  "targets": [
    {
      "target_name": "fluxbuf",
      "sources": ["native/addon.cc"],
      "includes": [
        "native/hash/sources.gypi",
        "native/memory/sources.gypi",
        "native/parallel/sources.gypi",
        "native/search/sources.gypi",
        "native/spans/sources.gypi",
        "native/kernel/sources.gypi"
      ],
      "include_dirs": ["native", "<!(node -p \"require('node-addon-api').include_dir\")"],
      "defines": ["NAPI_VERSION=8", "NAPI_DISABLE_CPP_EXCEPTIONS", "NODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS"],
      "cflags": ["-O3", "-Wall", "-Wextra", "-fvisibility=hidden"],
      "cflags_cc": ["-std=gnu++20"],
      "xcode_settings": {"CLANG_CXX_LANGUAGE_STANDARD": "c++20", "GCC_SYMBOLS_PRIVATE_EXTERN": "YES"},
      "msvs_settings": {"VCCLCompilerTool": {"AdditionalOptions": ["/std:c++20"]}},
      "conditions": [
        ["OS=='win'", {"defines": ["NOMINMAX"]}],
        # The binary then asks nothing of the system's libstdc++, and shows none of its own copy to Node's.
        ["static_runtime==1", {
          "ldflags": ["-static-libstdc++", "-Wl,--exclude-libs,ALL", "-Wl,--gc-sections"]
        }]
      ]
    }
  ]
}
