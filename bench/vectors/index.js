// The kernels of examples/vectors beside the same algorithms in C with intrinsics, beside Node's built-ins and
// OpenBLAS, and beside plain loops. It runs on one thread and then on every core, unless FLUXBUF_THREADS is set.
// runner/options.js has the arguments. For example: `large matrix library`.
const { isUtf8 } = require('node:buffer');
const { spawnSync } = require('node:child_process');
const { readFileSync } = require('node:fs');
const { availableParallelism } = require('node:os');
const { join } = require('node:path');
const { cPeers } = require('../runner/c-peers');
const { checkout } = require('../runner/checkout');
const { runSuite } = require('../runner/suite');
const { cases } = require('./cases');

const threads = Number(process.env.FLUXBUF_THREADS);
const hasAvx512 = /\bavx512vbmi\b/.test(readFileSync('/proc/cpuinfo', 'utf8'));

const bufferOf = (view) => Buffer.from(view.buffer, view.byteOffset, view.byteLength);

let openBlas;

function loadOpenBlas(compiler) {
  // Its best kernel here, whatever it takes the CPU for and whatever the environment asks for.
  if (hasAvx512) process.env.OPENBLAS_CORETYPE = 'SkylakeX';
  // Its idle threads otherwise spin for 20 ms, through the next contender's turn.
  process.env.OPENBLAS_THREAD_TIMEOUT ??= '20';
  const addon = require(Object.values(cPeers(join(__dirname, 'openblas.c')).addons(compiler, {}))[0]);
  return addon.start(threads) && { name: 'OpenBLAS', run: addon.multiply };
}

/** Node has no way to encode into memory that it is given, so it also allocates a string. */
const LIBRARIES = {
  isUtf8: () => ({ name: 'isUtf8()', run: isUtf8 }),
  encodeBase64: ({ values: [data] }) => ({
    name: 'toString()',
    run: (buffer) => buffer.toString('base64'),
    args: [bufferOf(data)],
    expected: (_, _data, text) => bufferOf(text).toString('latin1'),
  }),
  decodeBase64: ({ values: [text, data] }) => ({
    name: 'write()',
    run: (string, buffer) => buffer.write(string, 'base64'),
    args: [bufferOf(text).toString('latin1'), bufferOf(data)],
  }),
  multiply({ compiler }) {
    openBlas ??= loadOpenBlas(compiler);
    return openBlas;
  },
};

function plainLoop({ kernel, compiler, values }) {
  const ours = checkout('vectors');
  const plain = { name: 'plain', source: readFileSync(join(__dirname, 'plain.fsh'), 'utf8') };
  const contender = ours.contender(kernel, ours.objectOf(plain, ours.translate(plain), compiler), values);
  if (kernel.name !== 'findFieldEnds') return [contender];
  // It writes nothing after the last position.
  const read = (count) => values[1].subarray(0, count);
  return [{ ...contender, read, expected: (count, _, ends) => ends.subarray(0, count) }];
}

if (threads > 0) {
  runSuite({
    name: 'vectors',
    title: `Vectors on ${threads} thread${threads > 1 ? 's' : ''}`,
    sizes: ['small', 'large'],
    cases,
    c: hasAvx512 ? cPeers(join(__dirname, 'peers.c')) : undefined,
    peers: {
      library: {
        heading: 'Library',
        jit: true,
        contenders: (entry) => [LIBRARIES[entry.kernel.name]?.(entry)].filter(Boolean),
      },
      plain: { heading: 'Plain loop', contenders: plainLoop },
    },
  });
} else {
  for (const count of new Set([1, availableParallelism()])) {
    const env = { ...process.env, FLUXBUF_THREADS: String(count) };
    const { status } = spawnSync(process.execPath, [...process.execArgv, ...process.argv.slice(1)], {
      env,
      stdio: 'inherit',
    });
    if (status !== 0) process.exitCode = 1;
  }
}
