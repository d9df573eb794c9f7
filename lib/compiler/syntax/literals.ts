// The values of numbers and of quoted text.

import { DOUBLE, FLOAT, INT, UINT } from '../tree/types';
import type { Literal } from './nodes';
import type { Complaint } from './vocabulary';

const INTEGER = /^(0x[\da-f]+|0b[01]+|0o[0-7]+|\d+)(u|l|ul|lu)?$/;
const REAL = /^((?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)([fd])?$/;
/** Far more digits than any value needs. */
const MAX_NUMBER_LENGTH = 2000;

const ESCAPE = /\\(?:u[\da-fA-F]{4}(?:\\u[dD][c-fC-F][\da-fA-F]{2})?|U[\da-fA-F]{8}|x[\da-fA-F]{1,4}|.)/gu;
const SIMPLE_ESCAPES: Readonly<Record<string, string>> = {
  n: '\n',
  r: '\r',
  t: '\t',
  0: '\0',
  a: '\x07',
  b: '\b',
  e: '\x1b',
  f: '\f',
  v: '\v',
  '\\': '\\',
  '"': '"',
  "'": "'",
};

export function numberValue(text: string): Literal | Complaint {
  if (text.length > MAX_NUMBER_LENGTH) return ['this number has too many digits'];
  const plain = text.toLowerCase().replace(/_+(?=[\da-f])/g, '');
  const integer = INTEGER.exec(plain);
  if (integer) {
    const value = BigInt(integer[1]);
    if (value > UINT.max) return [`${text} does not fit in 64 bits`];
    const suffix = integer[2] ?? '';
    return {
      type: value > INT.max || suffix.includes('u') ? UINT : INT,
      value,
      isLong: suffix.includes('l'),
    };
  }
  const real = REAL.exec(plain);
  if (!real) return [`'${text}' is not a number`];
  const type = real[2] === 'f' ? FLOAT : DOUBLE;
  const value = type === FLOAT ? Math.fround(Number(real[1])) : Number(real[1]);
  return Number.isFinite(value) ? { type, value } : [`${text} is too large for '${type.name}'`];
}

function escapeValue(sequence: string): string | undefined {
  if (sequence.length === 2) return SIMPLE_ESCAPES[sequence[1]];
  const codes = sequence
    .split('\\')
    .slice(1)
    .map((part) => Number.parseInt(part.slice(1), 16));
  if (!codes.every((code) => code <= 0x10ffff)) return undefined;
  const text = String.fromCodePoint(...codes);
  return /\p{Surrogate}/u.test(text) ? undefined : text;
}

/** Replaces the escapes in what stands between quotes. `onBad` gets each invalid one, with its position. */
export function resolveEscapes(body: string, onBad: (sequence: string, position: number) => void): string {
  return body.replace(ESCAPE, (sequence: string, position: number) => {
    const value = escapeValue(sequence);
    if (value === undefined) onBad(sequence, position);
    return value ?? '?';
  });
}
