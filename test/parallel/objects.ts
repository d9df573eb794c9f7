import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { saved } from '../loader/kernels';
import { compileQuickly } from './backwards';

export const CHILD = join(__dirname, 'child.js');

let objects = null;

/** The paths of threads.fsh and of its serial twin, for CHILD. */
export function twinObjects() {
  const source = readFileSync(join(__dirname, 'threads.fsh'), 'utf8');
  // Blanks keep the columns that errors name.
  objects ??= [source, source.replaceAll('[Parallel]', (text) => ' '.repeat(text.length))].map((text) =>
    compileQuickly(text),
  );
  return objects.map(saved);
}
