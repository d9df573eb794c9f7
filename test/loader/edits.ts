import fc from 'fast-check';

const EDGES = [8n, 12n, 16n, 28n, 31n, 32n, 53n, 63n, 64n].flatMap((bits) => [2n ** bits - 1n, 2n ** bits]);

/** Overwrites of 1 to 8 bytes, mostly at the aligned places where ELF keeps its fields, and none within the gap. */
export function editsOf(object, gapStart = 0, gap = 0) {
  const value = fc.oneof(fc.bigInt(0n, 64n), fc.constantFrom(...EDGES), fc.bigInt(0n, BigInt(object.length)));
  const edit = fc.tuple(fc.nat(object.length - gap - 8), fc.constantFrom(1, 2, 4, 8), value);
  return fc.array(fc.noBias(edit), { minLength: 1, maxLength: 4 }).map((edits) => {
    const bytes = Buffer.from(object);
    for (const [place, width, number] of edits) {
      const at = place < gapStart ? place : place + gap;
      bytes.set(new Uint8Array(BigUint64Array.of(number).buffer, 0, width), at - (at % width));
    }
    return bytes;
  });
}
