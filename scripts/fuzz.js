// `npm run fuzz`: the long run of the fuzzers and the native tests, and then 100,000 generated programs.
// `npm run fuzz -- FILTER` runs only some of the former, and `npm run fuzz -- programs [OPTIONS]` only the latter.
// `npm run fuzz -- targets [OPTIONS]` runs generated programs on every target.
const { spawnSync } = require('node:child_process');
const { readdirSync, readFileSync } = require('node:fs');
const { join } = require('node:path');
const { root } = require('./run');

const LONG_RUN = { FLUXBUF_FUZZ_CASES: '1000000', FLUXBUF_FUZZ_PROGRAMS: '3000' };

/** The test files that have "fuzz" in their name, read one of the settings, or build a native program. */
function suitesIn(folder) {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = `${folder}/${entry.name}`;
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : suitesIn(path);
    if (!path.endsWith('.test.ts')) return [];
    const isLong =
      /fuzz/.test(path) || /FLUXBUF_FUZZ_|nativeTests\(/.test(readFileSync(join(root, path), 'utf8'));
    return isLong ? [path] : [];
  });
}

function node(args, env = process.env) {
  return spawnSync(process.execPath, args, { cwd: root, stdio: 'inherit', env }).status ?? 1;
}

function runSuites(suites) {
  const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--testTimeout=0', '--hookTimeout=0'];
  return node([...vitest, ...suites], { ...LONG_RUN, ...process.env });
}

/** Node cannot load the tests' TypeScript. Its translation lies as deep as its source, so that both find dist/. */
function runPrograms(options) {
  const flags =
    '--ignoreConfig --noCheck --allowJs --target es2023 --module node16 --rootDir test --outDir build';
  const files = ['long-run/main.ts', 'long-run/worker.ts', 'call-kernels.js'].map(
    (name) => `test/differential/${name}`,
  );
  return (
    node(['node_modules/typescript/bin/tsc', ...flags.split(' '), ...files, 'test/support/arm64-addon.js']) ||
    node(['build/differential/long-run/main.js', ...options])
  );
}

const words = process.argv.slice(2);
if (['programs', 'targets'].includes(words[0])) process.exitCode = runPrograms(words);
else if (words.length > 0) process.exitCode = runSuites(words);
else process.exitCode = Math.max(runSuites(suitesIn('test')), runPrograms(['programs']));
