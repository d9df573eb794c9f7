import { expect, test } from 'vitest';
import { INSTRUCTION_SETS } from '../../dist/instruction-sets';
import { isNative } from '../support/target';
import { objectOf, runChild } from './kernels';

test.skipIf(!isNative).each(INSTRUCTION_SETS)(
  'kernels touch no byte before or after their arrays, up to %s',
  (set) => {
    expect(Number(runChild('guard-pages', objectOf('loops'), { env: { FLUXBUF_ISA: set } }))).toBeGreaterThan(
      5000,
    );
  },
);
