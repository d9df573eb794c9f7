// Preloaded by arm64.ts, in workers too. The checkout's own addon is for the host, so another takes its place.
const { dlopen } = process;

process.dlopen = (module, path, ...rest) =>
  dlopen(module, path.endsWith('fluxbuf.node') ? process.env.FLUXBUF_TEST_ADDON : path, ...rest);
