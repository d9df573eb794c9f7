// scripts/build.js writes this module. An application's bundle has no runtime/ folder to read.

/** The text of each header in runtime/, by its file name. */
export const RUNTIME_HEADERS: Readonly<Record<string, string>>;
