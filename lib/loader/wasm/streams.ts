// Standard input and output for a program, which cannot wait for the event loop.

import { readSync, writeSync } from 'node:fs';
import type { Streams } from './machine';

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;
const READ_AHEAD_BYTES = 16384;

/** A descriptor that another process has made non-blocking says so when it is not ready. */
function whenReady(action: () => number): number {
  for (;;) {
    try {
      return action();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // That is how a closed pipe ends on Windows.
      if (code === 'EOF') return 0;
      if (code !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}

/** What was read beyond the last line. */
let unread: Buffer = Buffer.alloc(0);

export const STANDARD_STREAMS: Streams = {
  writeLine(line) {
    const bytes = Buffer.concat([line, Uint8Array.of(LINE_FEED)]);
    for (let done = 0; done < bytes.length; ) done += whenReady(() => writeSync(1, bytes, done));
  },

  readLine(longest) {
    const parts: Buffer[] = [];
    for (let length = 0, end = -1; end < 0; ) {
      if (unread.length === 0) {
        const room = Buffer.allocUnsafe(READ_AHEAD_BYTES);
        unread = room.subarray(
          0,
          whenReady(() => readSync(0, room)),
        );
        if (unread.length === 0 && length === 0) return null;
        if (unread.length === 0) break;
      }
      end = unread.indexOf(LINE_FEED);
      const part = unread.subarray(0, end < 0 ? undefined : end);
      length += part.length;
      if (length > longest) return undefined;
      parts.push(part);
      unread = unread.subarray(part.length + 1);
    }
    const line = Buffer.concat(parts);
    return line.at(-1) === CARRIAGE_RETURN ? line.subarray(0, -1) : line;
  },
};
