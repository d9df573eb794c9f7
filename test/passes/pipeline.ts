// Looks at the IR between the passes, and builds kernels with the verifier on.
import { vi } from 'vitest';
import { load } from '../../dist';
import { build, toC } from '../../dist/compiler';
import { checkSource } from '../../dist/compiler/front-end';
import { PASS_NAMES } from '../../dist/compiler/passes';
import { printModule } from '../../dist/compiler/tree/ir/print';
import { walk } from '../../dist/compiler/tree/ir/walk';

export const check = (source) => checkSource(source, 'passes.fsh');

export function statementsOf(body) {
  const statements = [];
  walk(body, (statement) => statements.push(statement));
  return statements;
}

/** The statements of every procedure, at any depth. */
export function statementsAfter(pass, source) {
  let statements = [];
  const after = (name, { procedures }) => {
    if (name === pass) statements = procedures.flatMap(({ body }) => statementsOf(body));
  };
  toC(check(source), { verify: true, after, skip: PASS_NAMES.slice(PASS_NAMES.indexOf(pass) + 1) });
  return statements;
}

/** Whether the pass changes the program. */
export function fires(pass, source) {
  const position = PASS_NAMES.indexOf(pass);
  const texts = [];
  const after = (name, module) => {
    if (name === pass || name === PASS_NAMES[position - 1]) texts.push(printModule(module));
  };
  toC(check(source), { verify: true, after, skip: PASS_NAMES.slice(position + 1) });
  if (texts.length !== 2) throw new Error(`there is no pass '${pass}'`);
  return texts[0] !== texts[1];
}

/** The exports of some sources, from one run of the C compiler. */
export function kernelsOf(sources, compiler = process.env.FLUXBUF_CC) {
  vi.stubEnv('FLUXBUF_CC', compiler);
  try {
    return load(build(check(Object.values(sources).join('\n')), { verify: true }).object).exports;
  } finally {
    vi.unstubAllEnvs();
  }
}

/** Each of these numbers, and those up to two away. */
export const around = (...numbers) => numbers.flatMap((n) => [n - 2, n - 1, n, n + 1, n + 2]);
