// scripts/build.js writes this module.

/** A digest of all our code and the runtime's headers. */
export const BUILD_DIGEST: string;
