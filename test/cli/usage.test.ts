import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PASS_NAMES } from '../../dist/compiler/passes';
import { version } from '../../package.json';
import { scratchFolder } from '../support/child';
import { fluxc, writeFiles } from '../support/project';

test.each(['--help', '-h', 'help', 'compile --help'])('fluxc %s shows the usage', (line) => {
  const { stdout, stderr, status } = fluxc(scratchFolder(), line.split(' '));
  expect([stderr, status]).toEqual(['', 0]);
  expect(stdout).toMatch(/^Usage: fluxc.*compile.*run.*check.*explain/s);
});

test("--version shows the package's", () => {
  expect(fluxc(scratchFolder(), ['--version'])).toMatchObject({ stdout: `fluxc ${version}\n`, status: 0 });
});

test.each([
  ['', 'give a command: compile, run, check, explain'],
  ['build a.fsh', "there is no command 'build'. The commands are compile, run, check, explain"],
  ['compile', 'compile needs a file'],
  ['compile a.fsh --fast', "unknown option '--fast'"],
  ['compile a.fsh -o', "option '-o, --output <value>' argument missing"],
  ['compile a.fsh --emit asm', "--emit must be one of object, module, c, ir, got 'asm'"],
  ['compile a.fsh --after inline', '--after needs --emit ir'],
  ['compile a.fsh --emit c --after inline', '--after needs --emit ir'],
  ['compile a.fsh --emit ir --after', "option '--after <value>' argument missing"],
  [
    'compile a.fsh --emit ir --after unroll',
    `there is no pass 'unroll'. The passes are ${PASS_NAMES.join(', ')}`,
  ],
  ['explain a.fsh --after inline', 'explain takes no --after'],
  ['compile a.fsh --emit module -o a.js', "a module's name must end in .mjs or .cjs, got 'a.js'"],
  ['check a.fsh -o a.o', 'check takes no --output'],
  ['run a.fsh b/a.fsh', 'run takes one file, got 2'],
  [
    'compile a.fsh b/a.fsh -o out',
    "with several files, --output must be a folder: an existing one, or 'out/'",
  ],
  ['compile a.fsh b/a.fsh -o out/', "'a.fsh' and 'b/a.fsh' would both be compiled to 'out/a.o'"],
])('fluxc %s is refused, and writes nothing', (line, message) => {
  const folder = writeFiles(scratchFolder(), { 'a.fsh': '', 'b/a.fsh': '' });
  const { stdout, stderr, status } = fluxc(folder, line.split(' ').filter(Boolean));
  expect([stdout, stderr, status]).toEqual([
    '',
    `fluxc: error: ${message}\nRun 'fluxc --help' for the usage.\n`,
    2,
  ]);
  expect(readdirSync(folder)).toEqual(['a.fsh', 'b']);
});
