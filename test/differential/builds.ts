// The ways to turn source into an object. A build is `{ title, compile(source) }`.
import { spawnSync } from 'node:child_process';
import { analyse } from '../../dist/compiler/analysis/index.js';
import { emitProgram } from '../../dist/compiler/emit/program.js';
import { checkSource } from '../../dist/compiler/front-end.js';
import { toC } from '../../dist/compiler/index.js';
import { compileUnit } from '../../dist/compiler/toolchain/index.js';
import { compileQuickly } from './quick-compile';
import { timed } from './stopwatch';

const FILENAME = 'generated.fsh';

const installed = ['gcc', 'clang'].filter((name) => spawnSync(name, ['--version']).status === 0);

/** GCC and Clang, as far as they are installed. */
export const COMPILERS = installed.length > 0 ? installed : [process.env.FLUXBUF_CC || 'cc'];

export const check = (source) => checkSource(source, FILENAME);

/** What the analysis makes of each access. It needs no C compiler. */
export const checksOf = (source) => toC(check(source)).checks;

function buildWith(compiler, title, compile) {
  return {
    title: `${title}, ${compiler}`,
    compile(source) {
      const checked = timed('checking', () => check(source));
      const usual = process.env.FLUXBUF_CC;
      process.env.FLUXBUF_CC = compiler;
      try {
        return compile(checked);
      } finally {
        if (usual === undefined) delete process.env.FLUXBUF_CC;
        else process.env.FLUXBUF_CC = usual;
      }
    },
  };
}

/** The build that a user gets, or with a `quickSet`, that of quick-compile.ts. */
export function buildOf({ compiler, analysis = true, quickSet = undefined }) {
  const title = `${analysis ? 'optimised' : 'analysis off'}${quickSet ? ', at -O0' : ''}`;
  return buildWith(compiler, title, (checked) => {
    const translation = timed('passes', () => toC(checked, { analysis }));
    if (quickSet) return timed('C at -O0', () => compileQuickly(translation, quickSet));
    return timed('C as for a user', () => compileUnit(translation, FILENAME));
  });
}

export const optimised = (compiler) => buildOf({ compiler });

export const unanalysed = (compiler) => buildOf({ compiler, analysis: false });

/** A build whose analysis wrongly calls proven every access that `isChosen` picks by its node. */
export function withWrongProofs(isChosen) {
  return buildWith(COMPILERS[0], 'with a wrong proof', ({ program }) => {
    const plan = analyse(program, { boundsChecks: true, honourUnsafe: true, analysis: true });
    for (const node of plan.checks.keys()) {
      if ((node.kind === 'index' || node.kind === 'slice') && isChosen(node)) {
        plan.checks.set(node, { status: 'proven', reason: 'a test says so' });
      }
    }
    return compileUnit(emitProgram(program, plan), FILENAME);
  });
}
