// `load` runs no top-level statement, and says so wherever a program may be meant for it.
import { expect, test } from 'vitest';
import { compile } from '../../dist';
import { runNode } from '../support/child';
import { fluxc, scratchProject } from '../support/project';
import { canRun } from './running';

const MODULE = 'int g = 1;\ng = 7;\nint get() => g;\nprint(get());';
const SKIPS = /2:1: warning: 'load' skips/g;

test('fluxc check warns of a module, but not of a mere script', () => {
  const folder = scratchProject({ 'module.fsh': MODULE, 'script.fsh': 'int g = 1;\ng = 7;' });
  const { status, stderr } = fluxc(folder, ['check', 'module.fsh', 'script.fsh']);
  expect([status, stderr.match(/\w+(?=\.fsh:2:1: warning)/g)]).toEqual([0, ['module']]);
});

test.runIf(canRun)('load warns once and skips them, while fluxc run runs them in silence', () => {
  const script = "for (const _ of [1, 2]) console.log(require('fluxbuf').load('module.fsh').exports.get());";
  const folder = scratchProject({ 'module.fsh': MODULE, 'main.cjs': script });
  const { stdout, stderr } = runNode(['main.cjs'], { cwd: folder });
  expect([stdout, stderr.match(SKIPS)?.length]).toEqual(['1\n1\n', 1]);
  expect(fluxc(folder, ['run', 'module.fsh'])).toMatchObject({ stdout: '7\n', stderr: '' });
});

test.runIf(canRun)('compile returns the warning', () => {
  expect(compile(MODULE).warnings).toMatchObject([
    { line: 2, column: 1, message: expect.stringContaining("'load' skips") },
  ]);
});
