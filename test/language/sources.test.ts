// Source files as people save them.
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { checkFile, checkSource } from '../../dist/compiler/front-end';
import { scratchFolder } from '../support/child';
import { writeFiles } from '../support/project';
import { thrown } from '../support/thrown';
import { canRun, outputOf } from './running';

const TEXT = '// Prix\nint café = 1;\n\nprint("5 € “net”" + café);\n';
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const windows1252 = (text) =>
  Buffer.from(text.replace('€', '\x80').replace('“', '\x93').replace('”', '\x94'), 'latin1');
const programOf = (source) => checkSource(source, 'test.fsh').program;

test.each([
  ['UTF-8 with a byte-order mark', Buffer.from(`\ufeff${TEXT}`)],
  ['a string with a byte-order mark', `\ufeff${TEXT}`],
  ['UTF-16, little-endian', utf16(TEXT)],
  ['UTF-16, big-endian', utf16(TEXT).swap16()],
  ['Windows-1252', windows1252(TEXT)],
  ['UTF-8 with a stray byte', Buffer.concat([Buffer.from(TEXT), Buffer.from('// \xe9', 'latin1')])],
  ['a zero byte in a comment', TEXT.replace('Prix', 'Pr\0x')],
  ['CRLF', TEXT.replaceAll('\n', '\r\n')],
  ['CR', TEXT.replaceAll('\n', '\r')],
  ['no final line ending', TEXT.trimEnd()],
  ['a DOS end mark', `${TEXT}\x1a`],
  ['no-break spaces', TEXT.replace('int café = ', 'int\u00a0café\u00a0=\u00a0')],
  ['a name saved in two ways', TEXT.replace('+ café', '+ cafe\u0301')],
  ['a first line for the shell', TEXT.replace('// Prix', '#!/usr/bin/env fluxc')],
])('%s gives the same program', (_, source) => {
  expect(programOf(source)).toEqual(programOf(TEXT));
});

test('UTF-16 without a byte-order mark is refused with the remedy', () => {
  expect(thrown(() => programOf(Buffer.from(TEXT, 'utf16le'))).message).toBe(
    "test.fsh:1:1: error: 'test.fsh' is not text: it contains zero bytes\n  help: if it is UTF-16 or UTF-32, save it as UTF-8",
  );
});

test.runIf(canRun)('imports are relative to their file, read once, and run first', () => {
  const folder = writeFiles(scratchFolder(), {
    'mes données/début "1".fsh': 'using "bibliothèque/a b.fsh"; using "lien.fsh"; print(f());',
    'mes données/bibliothèque/a b.fsh': utf16('import "..\\\\c.fsh"; int f() => N; print("a");'),
    'mes données/c.fsh': 'using "début \\"1\\".fsh"; const int N = 7; print("c");',
  });
  symlinkSync('c.fsh', join(folder, 'mes données/lien.fsh'));
  expect(outputOf(checkFile(join(folder, 'mes données/début "1".fsh')))).toEqual(['c', 'a', '7']);
});

test('an error names the imported file that holds it', () => {
  const folder = writeFiles(scratchFolder(), {
    'a.fsh': 'using "sub/b.fsh";\nvoid f() { }',
    'sub/b.fsh': 'void f() { }',
  });
  expect(thrown(() => checkFile(join(folder, 'a.fsh'), 'a.fsh')).diagnostics).toMatchObject([
    { file: 'a.fsh', line: 2, message: `'f()' is already declared in ${join('sub', 'b.fsh')}, on line 1` },
  ]);
});

test('a file that cannot be read gives the reason', () => {
  const folder = scratchFolder();
  expect(thrown(() => checkFile(join(folder, 'none.fsh'))).message).toContain('there is no such file');
  expect(thrown(() => checkFile(folder)).message).toContain('it is a folder');
});
