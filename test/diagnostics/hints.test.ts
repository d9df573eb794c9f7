// A program that follows a hint must compile, without a warning. hints.txt has the cases.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { toC } from '../../dist/compiler';
import { checkSource } from '../../dist/compiler/front-end';
import { warningsOfModule } from '../../dist/compiler/load-warnings';
import { CompileError } from '../../dist/errors';

const CASE = /^(.*«.*)\n {2}(.+)$/gm;
const EDIT = /«(.*?)¦(.*?)»/g;

// Some cases import a file from there.
const check = (source) => checkSource(source, join(__dirname, '../language/programs/hint.fsh'));

function hintsFor(source) {
  try {
    return warningsOfModule(check(source)).map(({ suggestion }) => suggestion);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return error.diagnostics.map(({ message, suggestion }) => suggestion ?? `no hint for: ${message}`);
  }
}

const text = readFileSync(join(__dirname, 'hints.txt'), 'utf8').replaceAll('\r\n', '\n');

test.each([...text.matchAll(CASE)].map(([, source, hint]) => [source, hint]))('%s', (source, hint) => {
  expect(hintsFor(source.replace(EDIT, '$1')).join('\n')).toContain(hint);
  const mended = check(source.replace(EDIT, '$2'));
  expect(warningsOfModule(mended)).toEqual([]);
  toC(mended, { verify: true });
});
