// Builds kernels.as.ts. The arrays are copied into the module's memory once, before anything is timed.
const { execFileSync } = require('node:child_process');
const { readFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { product } = require('../../runner/products');

// The memory must never grow. That detaches its buffer, and once any buffer of a process has been detached, V8
// tests for it on every typed array access, which would slow the JavaScript peer.
const MEMORY_PAGES = '4096';

const FLAGS = [
  '-O3',
  '--converge',
  '--noAssert',
  '--uncheckedBehavior',
  'always',
  '--runtime',
  'stub',
  '--initialMemory',
  MEMORY_PAGES,
  '--maximumMemory',
  MEMORY_PAGES,
  '--enable',
  'simd',
  '--use',
  'abort=',
];

function compile() {
  const path = join(__dirname, 'kernels.as.ts');
  const manifest = require.resolve('assemblyscript/package.json');
  const asc = join(dirname(manifest), require(manifest).bin.asc);
  const binary = product('.wasm', [readFileSync(path, 'utf8'), FLAGS, require(manifest).version], (output) =>
    execFileSync(process.execPath, [asc, path, ...FLAGS, '-o', output], { stdio: 'inherit' }),
  );
  return new WebAssembly.Module(readFileSync(binary));
}

let compiled;

/** The kernel `name` of a new instance, its arguments, and views of its copies of the arrays among `values`. */
function instantiate(name, values) {
  // Without this, V8 would leave a long first call in the code of its baseline compiler.
  require('node:v8').setFlagsFromString('--no-liftoff');
  compiled ??= compile();
  const { exports } = new WebAssembly.Instance(compiled);
  const args = values.map((value) =>
    ArrayBuffer.isView(value) ? exports.allocate(value.byteLength) : value,
  );
  const views = values.map((value, i) =>
    ArrayBuffer.isView(value) ? new value.constructor(exports.memory.buffer, args[i], value.length) : value,
  );
  return { run: exports[name], args, views };
}

module.exports = { compile, instantiate };
