// An object as a program, as under `fluxc run`: it owns standard input and output.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { expect, onTestFinished, test } from 'vitest';
import { compile, load } from '../../dist';
import { runObject } from '../../dist/loader';
import { root, runNode } from '../support/child';
import { objectOf, saved } from './kernels';

const RUN = ['-e', "process.exitCode = require('./dist/loader').runObject(process.argv[1])"];

function start() {
  const child = spawn(process.execPath, [...RUN, saved(objectOf('program'))], { cwd: root });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

test('each line appears before the program reads on', async () => {
  const child = start();
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  expect((await lines.next()).value).toBe('How many?');
  child.stdin.write('1\n');
  child.stdin.write('Zoë\n');
  expect((await lines.next()).value).toBe('<Zoë>');
  expect(await once(child, 'exit')).toEqual([1, null]);
});

test('lines may be long or empty, and may end in CRLF or not at all', () => {
  const long = 'x'.repeat(100_000);
  const { stdout, status } = runNode([...RUN, saved(objectOf('program'))], {
    input: `4\r\n${long}\r\n\nlast`,
  });
  expect([stdout, status]).toEqual([`How many?\n<${long}>\n<>\n<last>\n<>\n`, 4]);
});

test('input that cannot be read is an error, not the end of the input', () => {
  const folder = openSync(root, 'r');
  onTestFinished(() => closeSync(folder));
  const { status, stderr } = runNode([...RUN, saved(objectOf('program'))], {
    stdio: [folder, 'pipe', 'pipe'],
  });
  expect(status).toBe(1);
  expect(stderr).toContain('cannot read standard input (EISDIR)');
});

test('a program whose reader has gone ends quietly', async () => {
  const child = start();
  child.stdin.end('1000000000\n');
  await once(child.stdout, 'data');
  child.stdout.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test('under load(), a kernel reads no input and prints to standard output', () => {
  const script = "console.log(require('fluxbuf').load(process.argv[1]).exports.main())";
  expect(runNode(['-e', script, saved(objectOf('program'))], { input: '5\n' }).stdout).toBe('How many?\n0\n');
});

test('top-level statements run only in a program', () => {
  const { object } = compile('print(1);');
  const lines = [];
  load(object, { print: (line) => lines.push(`load ${line}`) });
  runObject(object, { print: (line) => lines.push(`run ${line}`) });
  expect(lines).toEqual(['run 1']);
  expect(() => runObject(compile('int f() => 1;').object)).toThrow(/there is nothing to run/);
});
