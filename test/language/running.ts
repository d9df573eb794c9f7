import { onTestFinished, vi } from 'vitest';
import { build } from '../../dist/compiler';
import { checkSource } from '../../dist/compiler/front-end';
import { loadObject, runObject } from '../../dist/loader';
import { COMPILERS } from '../support/compilers';

export const canRun = COMPILERS.length > 0;

export { COMPILERS };

export function useCompiler(name) {
  vi.stubEnv('FLUXBUF_CC', name);
  onTestFinished(() => void vi.unstubAllEnvs());
}

/** The lines that a checked program prints when it is run. */
export function outputOf(checked) {
  const lines = [];
  runObject(build(checked).object, { print: (line) => lines.push(line) });
  return lines;
}

export const run = (source) => outputOf(checkSource(source, 'test.fsh'));

export function loadSource(source, options?) {
  const module = loadObject(build(checkSource(source, 'test.fsh')).object, options);
  onTestFinished(() => module.dispose());
  return module;
}

/** The lines that the `// =>` comments of a program promise. */
export const promisedBy = (source) => [...source.matchAll(/\/\/ => ?(.*)/g)].map(([, line]) => line);
