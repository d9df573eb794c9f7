// What a C compiler is, and what it takes this CPU for.
const { execFileSync } = require('node:child_process');

const defaultCompiler = process.env.FLUXBUF_CC || 'cc';

function identify(command) {
  const macros = execFileSync(command, ['-march=native', '-dM', '-E', '-xc', '-'], {
    input: '',
    encoding: 'utf8',
  });
  const value = (name) => new RegExp(`^#define ${name} (.*)$`, 'm').exec(macros)?.[1];
  const clang = value('__clang_major__');
  return {
    command,
    name: clang === undefined ? `GCC ${value('__GNUC__')}` : `Clang ${clang}`,
    cpu: /__tune_(\w+)__/.exec(macros)?.[1] ?? 'generic',
    avx512: value('__AVX512F__') !== undefined,
    macros,
  };
}

module.exports = { defaultCompiler, identify };
