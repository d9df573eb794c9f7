// Building 1 MiB from 32-byte pieces, each a frame with a 4-byte length, and parsing it; prepending; the pool.
const assert = require('node:assert');
const { randomBytes } = require('node:crypto');
const { BufferList } = require('bl');
const { SmartBuffer } = require('smart-buffer');
const { BufferPool, ByteBuffer } = require('../..');
const { formatRatio, formatTime, median, race, speedUp, table } = require('../harness');
const { speedTable } = require('./report');

const pieces = Array.from({ length: 2 ** 20 / 32 }, () => {
  const piece = Buffer.from(randomBytes(32));
  piece.writeUInt32LE(28);
  return piece;
});

/** Each ends with one Buffer. */
const build = {
  fluxbuf() {
    const out = new ByteBuffer();
    for (let i = 0; i < pieces.length; i++) out.append(pieces[i]);
    return out.toBuffer();
  },
  bl() {
    const out = new BufferList();
    for (let i = 0; i < pieces.length; i++) out.append(pieces[i]);
    return out.slice();
  },
  'smart-buffer'() {
    const out = new SmartBuffer();
    for (let i = 0; i < pieces.length; i++) out.writeBuffer(pieces[i]);
    return out.toBuffer();
  },
  Buffer() {
    const out = [];
    for (let i = 0; i < pieces.length; i++) out.push(pieces[i]);
    return Buffer.concat(out);
  },
};

/** Each makes a Buffer of every frame's body, and sums their first bytes. */
const parse = {
  fluxbuf(bytes) {
    const input = ByteBuffer.wrap(bytes);
    let sum = 0;
    while (input.remaining > 0) sum += input.readBytes(input.readUInt32LE())[0];
    return sum;
  },
  bl(bytes) {
    const input = new BufferList(bytes);
    let sum = 0;
    for (let at = 0; at < input.length; ) {
      const end = at + 4 + input.readUInt32LE(at);
      sum += input.slice(at + 4, end)[0];
      at = end;
    }
    return sum;
  },
  'smart-buffer'(bytes) {
    const input = SmartBuffer.fromBuffer(bytes);
    let sum = 0;
    while (input.remaining() > 0) sum += input.readBuffer(input.readUInt32LE())[0];
    return sum;
  },
  Buffer(bytes) {
    let sum = 0;
    for (let at = 0; at < bytes.length; ) {
      const end = at + 4 + bytes.readUInt32LE(at);
      sum += bytes.subarray(at + 4, end)[0];
      at = end;
    }
    return sum;
  },
};

function prepend(count) {
  const out = new ByteBuffer();
  for (let i = 0; i < count; i++) out.prepend(pieces[i & 1023]);
  return out.limit;
}

const each = (action) => Object.fromEntries(Object.keys(build).map((name) => [name, () => action(name)]));

async function main() {
  const whole = build.Buffer();
  for (const name of Object.keys(build)) {
    assert.deepEqual(build[name](), whole);
    assert.equal(parse[name](whole), parse.Buffer(whole));
  }

  const compare = speedTable('ByteBuffer and BufferPool');
  const options = { milliseconds: 40 };
  await compare('build 1 MiB from 32-byte pieces', 1.5, build, options);
  await compare(
    'parse it as frames',
    1.5,
    each((name) => parse[name](whole)),
    options,
  );
  await compare(
    'build, then parse',
    1.5,
    each((name) => parse[name](build[name]())),
    options,
  );

  const pool = new BufferPool();
  for (const [size, goal] of [[65536, 2], [1024]]) {
    await compare(`rent and release ${size / 1024} KiB, zeroed`, goal, {
      fluxbuf() {
        const lease = pool.rent(size);
        lease.buffer[0] = 1;
        lease.release();
      },
      'Buffer.alloc'() {
        Buffer.alloc(size)[0] = 1;
      },
    });
  }

  const row = table('Prepending 32-byte pieces', ['content', 'time', '10x as much', 'ratio', 'target']);
  for (const count of [3200, 32_000]) {
    const { few, many } = await race({ few: () => prepend(count), many: () => prepend(10 * count) }, options);
    const ratio = formatRatio(speedUp(few, many));
    row(`${(count * 32) / 1024} KiB`, formatTime(median(few)), formatTime(median(many)), ratio, 'about 10x');
  }
}

main();
