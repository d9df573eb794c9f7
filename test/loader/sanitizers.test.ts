// native/kernel under the sanitizers, inside Node. The kernels themselves are not instrumented.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { hasTool, mustRun } from '../native/harness';
import { CHILD, twinObjects } from '../parallel/objects';
import { root, scratchFolder } from '../support/child';
import { isX86 } from '../support/target';
import { objectOf, saved } from './kernels';
import { assemble, call, method } from './objects';

const ROUNDS = String(Math.ceil(Number(process.env.FLUXBUF_FUZZ_CASES ?? 20_000) / 2000));

/** An addon of what runs kernels, and no more. As one file it parses the headers once. */
function buildAddon(folder, sanitizers) {
  const sources = ['kernel', 'parallel']
    .flatMap((part) => readdirSync(join(root, 'native', part)).map((name) => `${part}/${name}`))
    .filter((name) => name.endsWith('.cc'))
    .concat('memory/pool.cc', 'memory/machine.cc');
  const [unit, addon] = ['unit.cc', 'kernel.node'].map((name) => join(folder, name));
  writeFileSync(
    unit,
    `${sources.map((name) => `#include "${name}"\n`).join('')}
    static Napi::Object Initialize(Napi::Env env, Napi::Object exports) {
      fluxbuf::ExportKernel(env, exports);
      return exports;
    }
    NODE_API_MODULE(fluxbuf, Initialize)`,
  );
  const includes = [
    'native',
    'node_modules/node-addon-api',
    join(dirname(process.execPath), '../include/node'),
  ];
  mustRun([
    ...'g++ -std=gnu++20 -Og -g1 -shared -fPIC -fvisibility=hidden -Wl,-z,nodelete -w'.split(' '),
    ...'-DNAPI_VERSION=8 -DNAPI_DISABLE_CPP_EXCEPTIONS -DNODE_API_SWALLOW_UNTHROWABLE_EXCEPTIONS'.split(' '),
    ...includes.map((path) => `-I${path}`),
    ...[`-fsanitize=${sanitizers}`, '-fno-sanitize-recover=all', unit, '-o', addon],
  ]);
  return addon;
}

/** Runs scripts of children/ on the sanitized addon, and returns all that the sanitizers reported. */
function reportsOf(sanitizers, library, runs) {
  const folder = scratchFolder();
  const options = `log_path=${join(folder, 'report')}`;
  const env = {
    FLUXBUF_TEST_ADDON: buildAddon(folder, sanitizers),
    ASAN_OPTIONS: `${options} handle_segv=0`,
    // Node leaves some memory of its own unfreed. The caller looks for ours.
    LSAN_OPTIONS: 'exitcode=0',
    TSAN_OPTIONS: `${options} exitcode=0 atexit_sleep_ms=0`,
  };
  const preload = `LD_PRELOAD=${mustRun(['g++', `-print-file-name=${library}`]).trim()}`;
  const child = (name) => join(__dirname, 'children', name);
  const outputs = runs.map(([script, ...args]) => {
    const program =
      script === CHILD ? [CHILD, ...twinObjects()] : [child(script), saved(objectOf('threads'))];
    const node = [process.execPath, '-r', child('sanitized.js'), ...program];
    // Older sanitizers cannot lay out their shadow memory under the address randomisation of newer kernels.
    return mustRun(['setarch', '-R', 'env', preload, ...node, ...args], env);
  });
  const logs = readdirSync(folder).filter((name) => name.startsWith('report'));
  return [...outputs, ...logs.map((name) => readFileSync(join(folder, name), 'utf8'))].join('\n');
}

const foreign = () =>
  saved(assemble(method('A_b', `push rdi; ${call('_fsh_print_double')}; jmp _fsh_panic_bounds`)));

test.skipIf(!isX86 || !hasTool('setarch'))('under ASan, LSan and UBSan', () => {
  const runs = [
    ['exercise.js', foreign(), ROUNDS, 'stop'],
    ['endings.js', 'terminate workers'],
    [CHILD, 'results', 'traps', 'endless after a trap', 'abort'],
  ];
  const ours = /fluxbuf::|ERROR: AddressSanitizer|runtime error/;
  expect(reportsOf('address,undefined', 'libasan.so', runs)).not.toMatch(ours);
});

// TSan holds a signal back until instrumented code runs, so it could never stop an endless kernel.
test.skipIf(!isX86 || !hasTool('setarch'))('under TSan', () => {
  const runs = [
    ['exercise.js', foreign(), ROUNDS],
    [CHILD, 'results', 'traps', 'at once'],
  ];
  const reports = reportsOf('thread', 'libtsan.so', runs).split('WARNING');
  // It cannot see how Node's own code synchronises, so only a race between two accesses of ours counts.
  const ourAccess = /(read|write) of size.*\n(.*libtsan.*\n)*.*kernel\.node/gi;
  expect(reports.filter((report) => report.match(ourAccess)?.length === 2)).toEqual([]);
});
