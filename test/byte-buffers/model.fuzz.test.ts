// ByteBuffer against a plain array and a position, over random histories.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BoundsError, ByteBuffer } from '../../dist/index.js';

const CASES = Math.ceil(Number(process.env.FLUXBUF_FUZZ_CASES ?? 15_000) / 10);

/**
 * Each acts on a buffer and on its model. `offset` and `count` are a range that is mostly within the content;
 * `fits` says whether. A step that cannot be taken returns the call that must throw.
 */
const STEPS = {
  append({ buffer, model }, { bytes }) {
    buffer.append(bytes);
    model.position = model.bytes.push(...bytes);
  },
  prepend(subject, { bytes }) {
    subject.buffer.prepend(bytes);
    insert(subject.model, 0, bytes);
  },
  insert({ buffer, model }, { offset, bytes }) {
    if (offset > model.bytes.length) return () => buffer.insert(offset, bytes);
    buffer.insert(offset, bytes);
    insert(model, offset, bytes);
  },
  insertItself({ buffer, model }, { offset, count, fits }) {
    if (!fits) return;
    buffer.insert(count, buffer.readBytes(count, offset));
    insert(model, count, model.bytes.slice(offset, offset + count));
  },
  remove({ buffer, model }, { offset, count, fits }) {
    if (!fits) return () => buffer.remove(offset, count);
    buffer.remove(offset, count);
    model.bytes.splice(offset, count);
    if (model.position > offset) model.position = Math.max(offset, model.position - count);
  },
  seek({ buffer, model }, { offset }) {
    if (offset > model.bytes.length) return () => Object.assign(buffer, { position: offset });
    buffer.position = offset;
    model.position = offset;
  },
  truncate({ buffer, model }, { offset }) {
    if (offset > model.bytes.length) return () => Object.assign(buffer, { limit: offset });
    buffer.limit = offset;
    model.bytes.length = offset;
    model.position = Math.min(model.position, offset);
  },
  flip({ buffer, model }) {
    buffer.flip();
    model.bytes.length = model.position;
    model.position = 0;
  },
  compact({ buffer, model }) {
    buffer.compact();
    model.bytes.splice(0, model.position);
    model.position = 0;
  },
  readBytes({ buffer, model }, { count }, world) {
    if (model.position + count > model.bytes.length) return () => buffer.readBytes(count);
    world.views.push([buffer.readBytes(count), model.bytes.slice(model.position, model.position + count)]);
    model.position += count;
  },
  slice({ buffer, model }, { offset, count, fits }, world) {
    if (!fits) return () => buffer.slice(offset, offset + count);
    const bytes = model.bytes.slice(offset, offset + count);
    world.subjects.push({ buffer: buffer.slice(offset, offset + count), model: { bytes, position: 0 } });
  },
  write(subject, { bytes }, world) {
    subject.buffer.writeBytes(bytes);
    overwrite(subject, subject.model.position, bytes, world);
    subject.model.position += bytes.length;
  },
  writeAt(subject, { offset, bytes }, world) {
    subject.buffer.writeBytes(bytes, offset);
    overwrite(subject, offset, bytes, world);
  },
};

function insert(model, offset, bytes) {
  if (model.position > offset || model.position === model.bytes.length) model.position += bytes.length;
  model.bytes.splice(offset, 0, ...bytes);
}

function overwrite(subject, offset, bytes, world) {
  const content = subject.model.bytes;
  // Only an overwrite may show in other buffers and views. All else must leave them as they are.
  if (offset < content.length) Object.assign(world, { subjects: [subject], views: [] });
  while (content.length < offset) content.push(0);
  content.splice(offset, bytes.length, ...bytes);
}

const piece = fc.uint8Array({ min: 1, maxLength: 40, size: 'max' });
const step = fc.record({
  name: fc.constantFrom(...Object.keys(STEPS)),
  who: fc.nat(9),
  a: fc.nat(999),
  b: fc.nat(999),
  bytes: piece,
});
const history = fc.array(step, { maxLength: 40, size: 'max' });

function check(start, steps) {
  const wrapped = typeof start !== 'number';
  const world = { subjects: [], views: [] };
  const around = Uint8Array.of(0, ...(wrapped ? start : []), 0);
  const buffer = wrapped ? ByteBuffer.wrap(around.subarray(1, -1)) : new ByteBuffer(start);
  world.subjects.push({ buffer, model: { bytes: wrapped ? [...start] : [], position: 0 } });

  for (const { name, who, a, b, bytes } of steps) {
    const subject = world.subjects.at(-1 - (who % world.subjects.length));
    const limit = subject.model.bytes.length;
    const offset = a % (limit + 3);
    const count = b % (Math.max(0, limit - offset) + 2);
    const refused = STEPS[name](subject, { offset, count, fits: offset + count <= limit, bytes }, world);
    if (refused !== undefined) expect(refused).toThrow(BoundsError);

    const actual = world.subjects.map(({ buffer }) => [buffer.position, buffer.limit, ...buffer.toBuffer()]);
    const expected = world.subjects.map(({ model }) => [model.position, model.bytes.length, ...model.bytes]);
    expect(actual.join('\n')).toBe(expected.join('\n'));
  }
  for (const [view, bytes] of world.views) expect([...view]).toEqual(bytes);
  expect([around[0], around.at(-1)]).toEqual([0, 0]);
}

test('buffers, their slices and the slices of those follow their models', () => {
  fc.assert(fc.property(fc.oneof(fc.nat(300), piece), history, check), { numRuns: CASES });
});
