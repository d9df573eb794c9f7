import { addon } from '../addon';
import { builtIns, NODE_MAJOR } from './built-ins';
import { plain, trueByteLength } from './views';

type Swap = (bytes: Uint8Array) => void;

const {
  swap16: nativeSwap16,
  swap32: nativeSwap32,
  swap64: nativeSwap64,
} = (addon ?? builtIns) as unknown as Record<'swap16' | 'swap32' | 'swap64', Swap>;
const { swap16: nodeSwap16, swap32: nodeSwap32, swap64: nodeSwap64 } = builtIns;

const { isView } = ArrayBuffer;

// Node 26 has a cheaper call than Node-API offers, which wins until our wider vectors make up for it, and it takes
// the length from the engine. Before that, a loop is quickest up to LOOP_UP_TO bytes. Neither can leave the view,
// so its own `length` may choose the route. Set by `npm run bench -- buffer swap`.
const LOOP_UP_TO = NODE_MAJOR >= 26 ? -1 : 64;
const BUILT_IN_UP_TO_16 = NODE_MAJOR >= 26 ? 1536 : -1;
const BUILT_IN_UP_TO_WIDER = NODE_MAJOR >= 26 ? 768 : -1;
// Older Nodes swap pairs in native code from 128 bytes on, and are ahead until our vectors make up for our call.
const NATIVE_16_FROM = 128;
const NATIVE_16_UP_TO = 640;

/** `buffer.swap16()`: reverses each pair of bytes in place and returns `buffer`. */
export function swap16<Target extends Uint8Array>(buffer: Target): Target {
  if (!isView(buffer)) return swapRarely(buffer, nodeSwap16);
  const size = buffer.length;
  if (size <= BUILT_IN_UP_TO_16) nodeSwap16(buffer);
  else if (size <= LOOP_UP_TO && (size & 1) === 0)
    for (let at = 0; at < size; at += 2) exchange(buffer, at, at + 1);
  else if (size > 0 && (size & 1) === 0 && size === trueByteLength(buffer)) {
    if (size >= NATIVE_16_FROM && size <= NATIVE_16_UP_TO) nodeSwap16(buffer);
    else nativeSwap16(buffer);
  } else swapRarely(buffer, nodeSwap16);
  return buffer;
}

/** `buffer.swap32()`: reverses each group of four bytes in place and returns `buffer`. */
export function swap32<Target extends Uint8Array>(buffer: Target): Target {
  if (!isView(buffer)) return swapRarely(buffer, nodeSwap32);
  const size = buffer.length;
  if (size <= BUILT_IN_UP_TO_WIDER) nodeSwap32(buffer);
  else if (size <= LOOP_UP_TO && (size & 3) === 0) {
    for (let at = 0; at < size; at += 4) {
      exchange(buffer, at, at + 3);
      exchange(buffer, at + 1, at + 2);
    }
  } else if (size > 0 && (size & 3) === 0 && size === trueByteLength(buffer)) nativeSwap32(buffer);
  else swapRarely(buffer, nodeSwap32);
  return buffer;
}

/** `buffer.swap64()`: reverses each group of eight bytes in place and returns `buffer`. */
export function swap64<Target extends Uint8Array>(buffer: Target): Target {
  if (!isView(buffer)) return swapRarely(buffer, nodeSwap64);
  const size = buffer.length;
  if (size <= BUILT_IN_UP_TO_WIDER) nodeSwap64(buffer);
  else if (size <= LOOP_UP_TO && (size & 7) === 0) {
    for (let at = 0; at < size; at += 8) {
      exchange(buffer, at, at + 7);
      exchange(buffer, at + 1, at + 6);
      exchange(buffer, at + 2, at + 5);
      exchange(buffer, at + 3, at + 4);
    }
  } else if (size > 0 && (size & 7) === 0 && size === trueByteLength(buffer)) nativeSwap64(buffer);
  else swapRarely(buffer, nodeSwap64);
  return buffer;
}

function exchange(bytes: Uint8Array, low: number, high: number): void {
  const held = bytes[low];
  bytes[low] = bytes[high];
  bytes[high] = held;
}

/** A wrong size, a false one or no Buffer. A false length that passed Node's check would abort the process in its native code. */
function swapRarely<Target>(buffer: Target, nodeSwap: (receiver: unknown) => unknown): Target {
  nodeSwap(plain(buffer));
  return buffer;
}
