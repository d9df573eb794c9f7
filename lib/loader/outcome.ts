// What JavaScript sees of a call that has ended: its printed lines, then its value or its error.

import { constants } from 'node:buffer';
import type { Passed } from './arguments';
import type { Callee } from './callee';
import { faultOf } from './faults';
import type { Report, Returned } from './host';
import { assemble, type Leaf, scalarResult, tooLong } from './results';
import { Status } from './status';

const LINE_END = 0xff;
const LINE_FEED = 0x0a;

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
  const type = callee.result;
  if (result === undefined) throw tooLong(callee, 'returned a string');
  if (type === 'void') return undefined;
  if (type === 'string') return result;
  return typeof type === 'object'
    ? assemble(callee, type, result as readonly Leaf[])
    : scalarResult(callee, type, result as bigint);
}

/** Delivers what a call printed, then returns its value or throws its error. */
export function conclude(callee: Callee, report: Report, passed: readonly Passed[]): unknown {
  deliverPrinted(callee, report.printed);
  if (report.status !== Status.returned) throw faultOf(callee, report, passed);
  return decode(callee, report);
}
