// Builds the addon for Windows on x86-64 with mingw-w64. node-gyp can build for Windows only with Visual Studio.
const { execFileSync } = require('node:child_process');
const { mkdirSync, readFileSync, writeFileSync } = require('node:fs');
const { availableParallelism } = require('node:os');
const { dirname, join } = require('node:path');
const { root, run } = require('../run');

// Debian's other variant has no std::mutex before GCC 13.
const MINGW = 'x86_64-w64-mingw32-g++-posix';

/** gyp's files are JSON with lines of comment. */
const readGyp = (path) => JSON.parse(readFileSync(join(root, path), 'utf8').replace(/^\s*#.*/gm, ''));

const [target] = readGyp('binding.gyp').targets;
// Those under a condition are for Linux.
const sources = [
  ...target.sources,
  ...target.includes.flatMap((path) =>
    (readGyp(path).sources ?? []).map((name) => join(dirname(path), name)),
  ),
];

function makefileText() {
  const flags = [
    ...target.cflags,
    ...target.cflags_cc,
    ...[...target.defines, 'BUILDING_NODE_EXTENSION', 'NOMINMAX'].map((name) => `-D${name}`),
    '-fno-exceptions -fno-rtti -fno-strict-aliasing',
    // On Windows GCC aligns the stack to 16 bytes only, and yet spills wider vectors with moves that need more.
    '-Wa,-muse-unaligned-vector-move',
    '-Inative',
    `-isystem '${dirname(require.resolve('node-addon-api'))}'`,
    `-isystem '${join(dirname(process.execPath), '../include/node')}'`,
  ];
  return `OBJECTS = ${sources.map((source) => `$(OUT)/${source}.o`).join(' ')}
all: $(OBJECTS)
$(OUT)/%.o: %
\t@mkdir -p $(@D)
\t@${MINGW} ${flags.join(' ')} -MMD -MP -c $< -o $@
-include $(OBJECTS:.o=.d)
`;
}

/** `folder` is relative to the root, and so has no space for make to trip on. Returns the addon's path, or undefined. */
function buildForWindows(folder) {
  const makefile = join(folder, 'Makefile');
  mkdirSync(join(root, folder), { recursive: true });
  writeFileSync(join(root, makefile), makefileText());
  if (!run('make', '-s', `-j${availableParallelism()}`, '-f', makefile, `OUT=${folder}`)) return undefined;

  const objects = sources.map((source) => join(folder, `${source}.o`));
  const symbols = execFileSync('x86_64-w64-mingw32-nm', ['--undefined-only', ...objects], {
    cwd: root,
    encoding: 'utf8',
  });
  const imports = [...new Set(symbols.match(/(?<=__imp_)(napi|node_api)_\w+/g))].map(
    (name) => `IMPORT(${name})`,
  );
  const addon = join(root, folder, 'fluxbuf.node');
  const link = ['-shared', '-static', '-s', '-O2', '-Wl,--no-insert-timestamp', '-o', addon];
  return run(
    MINGW,
    ...link,
    `-DFLUXBUF_IMPORTS=${imports.join(' ')}`,
    'native/windows/imports.cc',
    ...objects,
  )
    ? addon
    : undefined;
}

module.exports = { MINGW, buildForWindows };
