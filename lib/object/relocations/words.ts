// The relocations that fill a whole word, which every processor has.

import { damaged } from '../elf';
import type { Form } from './processor';

export function write64(image: Buffer, at: number, value: number): true {
  if (!Number.isSafeInteger(value)) throw damaged('a relocation gives an impossible address');
  image.writeBigInt64LE(BigInt(value), at);
  return true;
}

export const ABSOLUTE_64: Form = { size: 8, reaches: 'symbol', write: write64 };

export const RELATIVE_64: Form = {
  size: 8,
  reaches: 'symbol',
  write: (image, at, target, place) => write64(image, at, target - place),
};

export const RELATIVE_32: Form = {
  size: 4,
  reaches: 'jump',
  write(image, at, target, place) {
    const distance = target - place;
    if (distance !== (distance | 0)) return false;
    image.writeInt32LE(distance, at);
    return true;
  },
};
