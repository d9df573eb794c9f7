// The ways to turn source into an object. A build is `{ title, compile(source) }`. One that can leave out passes also
// has the list that it does `skip`, and gives the same build for another list from `skipping`.
import { spawnSync } from 'node:child_process';
import { checkSource } from '../../dist/compiler/front-end.js';
import { toC } from '../../dist/compiler/index.js';
import { OPTIONAL_PASSES } from '../../dist/compiler/passes/index.js';
import { compileUnit } from '../../dist/compiler/toolchain/index.js';
import { mapStatements } from '../../dist/compiler/tree/ir/walk.js';
import { describePasses } from './pass-subsets';
import { compileQuickly } from './quick-compile';
import { withSchedule } from './schedules';
import { timed } from './stopwatch';

const FILENAME = 'generated.fsh';

const installed = ['gcc', 'clang'].filter((name) => spawnSync(name, ['--version']).status === 0);

/** GCC and Clang, as far as they are installed. */
export const COMPILERS = installed.length > 0 ? installed : [process.env.FLUXBUF_CC || 'cc'];

export const check = (source) => checkSource(source, FILENAME);

export function compiles(source) {
  try {
    check(source);
    return true;
  } catch {
    return false;
  }
}

/** What the analysis makes of each access. It needs no C compiler. */
export const checksOf = (source, skip = []) => toC(check(source), { skip, verify: true }).checks;

function buildWith(compiler, title, compile) {
  return {
    title: compiler ? `${title}, ${compiler}` : title,
    compile(source) {
      const checked = timed('checking', () => check(source));
      const usual = process.env.FLUXBUF_CC;
      if (compiler) process.env.FLUXBUF_CC = compiler;
      try {
        return compile(checked);
      } finally {
        if (usual === undefined) delete process.env.FLUXBUF_CC;
        else process.env.FLUXBUF_CC = usual;
      }
    },
  };
}

/**
 * The build that a user gets, less the passes to `skip` and with the verifier. With a `quickSet`, see
 * quick-compile.ts, and with a `schedule`, schedules.ts. With `targets`, each has its usual compiler.
 */
export function buildOf(options) {
  const { compiler, skip = [], quickSet, schedule, targets, isOptimised } = options;
  const level = isOptimised ? 'for one set' : 'at -O0';
  const title = [describePasses(skip), quickSet && level, schedule].filter(Boolean).join(', ');
  const build = buildWith(compiler, title, (checked) => {
    const translation = withSchedule(
      timed('passes', () => toC(checked, { skip, verify: true })),
      schedule,
    );
    if (quickSet) return timed(`C ${level}`, () => compileQuickly(translation, quickSet, options));
    return timed('C as for a user', () => compileUnit(translation, FILENAME, targets));
  });
  return { ...build, skip, schedule, skipping: (other) => buildOf({ ...options, skip: other }) };
}

export const optimised = (compiler) => buildOf({ compiler });

/** A build that wrongly drops the check of every access that `isChosen` picks by its `array` and `location`. */
export function withWrongProofs(isChosen) {
  const after = (pass, { procedures }) => {
    for (const procedure of pass === 'lower' ? procedures : [])
      procedure.body = mapStatements(procedure.body, (it) =>
        it.access && isChosen(it.access) ? undefined : it,
      );
  };
  return buildWith(COMPILERS[0], 'with a wrong proof', (checked) =>
    compileUnit(toC(checked, { after, skip: OPTIONAL_PASSES }), FILENAME),
  );
}
