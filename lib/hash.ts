import { addon } from './addon';
import { type Bytes, bytesOf } from './memory/bytes';

const xxh3 =
  (addon as { hash(bytes: Uint8Array): bigint } | undefined)?.hash ??
  (require('./xxh3') as typeof import('./xxh3')).xxh3;

/** XXH3-64 of `bytes` with seed 0: the same in every process. It is not a cryptographic hash. */
export function hash(bytes: Bytes): bigint {
  return xxh3(bytesOf(bytes, 'bytes'));
}
