import { addon } from './addon';
import { type Bytes, bytesOf } from './memory/bytes';

const native = addon as unknown as { hash(bytes: Uint8Array): bigint };

/** XXH3-64 of `bytes` with seed 0: the same in every process. It is not a cryptographic hash. */
export function hash(bytes: Bytes): bigint {
  return native.hash(bytesOf(bytes, 'bytes'));
}
