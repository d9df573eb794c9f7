// What needs a process of its own: it may crash, or it depends on the environment.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ADDON_SETS } from '../support/addon';
import { runNode } from '../support/child';

const NODES = [
  ['this Node', process.execPath],
  ['the other Node', process.env.FLUXBUF_TEST_NODE],
];

function outputOf(name, args, options) {
  const program = join(__dirname, 'programs', `${name}.js`);
  const { status, signal, stdout, stderr } = runNode(['--expose-gc', program, ...args], options);
  expect({ status, signal }, stderr).toEqual({ status: 0, signal: null });
  return stdout.trim();
}

test.each(ADDON_SETS)('every length and alignment is right with FLUXBUF_ISA=%s', (isa) =>
  expect(outputOf('sizes', [], { env: { FLUXBUF_ISA: isa } })).toBe(isa),
);

describe.each(NODES.filter(([, node]) => node))('on %s', (_, node) => {
  test.each([
    ['no false length or forged Span makes a call leave its array', 'false-lengths'],
    ['detached, shrunk and regrown memory is an error', 'lost-memory'],
    ['workers work side by side on shared memory', 'workers share'],
    ['a worker can be ended in the middle of a call', 'workers terminate'],
    ['the process can exit in the middle of calls', 'workers exit'],
    ['a pending job keeps its memory alive', 'workers collect'],
  ])('%s', (_, command) => {
    const [name, ...args] = command.split(' ');
    expect(outputOf(name, args, { node })).toBe('done');
  });
});
