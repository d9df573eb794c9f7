// The loader must provide whatever the C compilers choose to call.
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { compileFile, load } from '../../dist';
import { COMPILERS } from '../support/compilers';

test.each(COMPILERS)('what %s makes of common idioms loads', (compiler) => {
  vi.stubEnv('FLUXBUF_CC', compiler);
  onTestFinished(() => void vi.unstubAllEnvs());
  const { exports } = load(compileFile(join(__dirname, 'sources/idioms.fsh')).object);
  expect(exports.textLength(Buffer.from('four\0'))).toBe(4);
  expect(exports.wideLength(Int32Array.of(1, 2, 0))).toBe(2);
  expect(exports.tangent(0.5)).toBeCloseTo(Math.tan(0.5), 12);
  expect(exports.cotangent(0.5)).toBeCloseTo(1 / Math.tan(0.5), 5);
  expect(exports.powers(2)).toBeCloseTo(Math.exp(4) + 105, 10);
  expect(exports.roundings(2.5, 3.5)).toBe(18);
  expect(exports.ones(0b1011)).toBe(3);
});
