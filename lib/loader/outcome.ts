// What JavaScript sees of a call that has ended: its printed lines, then its value or its error.

import { constants } from 'node:buffer';
import type { Passed } from './arguments';
import type { Callee } from './callee';
import { faultOf, kernelError } from './faults';
import { type Report, type Returned, Status } from './host';
import { isUnsigned } from './value-types';

const LINE_END = 0xff;
const LINE_FEED = 0x0a;
const REPLACEMENT_CHARACTER = '\ufffd';

const bits = new BigInt64Array(1);
const bitsAsDouble = new Float64Array(bits.buffer);

function tooLong({ label, location }: Callee, what: string): Error {
  const message = `${label} ${what} of more than ${constants.MAX_STRING_LENGTH} bytes, too long for JavaScript`;
  return kernelError('ERR_FLUX_MEMORY_LIMIT', message, location);
}

/** Hands a call's printed lines to the module's `print`, or to standard output. */
export function deliverPrinted(callee: Callee, printed: Buffer | undefined): void {
  if (printed === undefined) return;
  const { print } = callee.code.settings;
  for (let start = 0; start < printed.length; ) {
    const end = printed.indexOf(LINE_END, start);
    if (print === undefined) printed[end] = LINE_FEED;
    else if (end - start > constants.MAX_STRING_LENGTH) throw tooLong(callee, 'printed a line');
    else print(printed.toString('utf8', start, end));
    start = end + 1;
  }
  if (print === undefined) process.stdout.write(printed);
}

function decode(callee: Callee, { result }: Returned): unknown {
  if (result === undefined) throw tooLong(callee, 'returned a string');
  if (typeof result !== 'bigint') return result;
  const type = callee.result;
  switch (type) {
    case 'void':
    case 'string':
      return undefined;
    case 'bool':
      return result !== 0n;
    case 'char': {
      const isCharacter = result >= 0n && result <= 0x10ffffn && (result < 0xd800n || result > 0xdfffn);
      return isCharacter ? String.fromCodePoint(Number(result)) : REPLACEMENT_CHARACTER;
    }
    case 'float':
    case 'double':
      bits[0] = result;
      return bitsAsDouble[0];
  }
  const value = isUnsigned(type) ? BigInt.asUintN(64, result) : result;
  if (type === 'long' || type === 'ulong') return value;
  if (Number.isSafeInteger(Number(value))) return Number(value);
  throw kernelError(
    'ERR_FLUX_PRECISION',
    `${callee.label} returned ${value}, which a number cannot hold exactly,`,
    callee.location,
    `Declare the result as ${isUnsigned(type) ? 'ulong' : 'long'} to get a bigint`,
  );
}

/** Delivers what a call printed, then returns its value or throws its error. */
export function conclude(callee: Callee, report: Report, passed: readonly Passed[]): unknown {
  deliverPrinted(callee, report.printed);
  if (report.status !== Status.returned) throw faultOf(callee, report, passed);
  return decode(callee, report);
}
