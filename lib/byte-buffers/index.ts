export { ByteBuffer } from './byte-buffer';
export { BufferPool, type BufferPoolOptions, type Lease, type RentOptions } from './pool';
