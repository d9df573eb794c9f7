// What `fluxc explain` says of a loop.

import type { SourceLocation } from '../../errors';
import type { Counted, Load, Loop, Statement, Store, Value } from '../tree/ir/nodes';
import { isLoop } from '../tree/ir/walk';
import { spell } from '../tree/spell';

export interface Verdict {
  /** Whether the loop gets what was asked about. */
  readonly holds: boolean;
  /** Such as "vectorised", or "not vectorised". */
  readonly status: string;
  /** One or more sentences, of which the first begins in lower case. */
  readonly reason: string;
}

export interface LoopReport {
  readonly location: SourceLocation;
  readonly parallel: Verdict;
  readonly vectors: Verdict;
  /** Only of a loop that holds another, or that has changed places. */
  readonly order: Verdict | undefined;
}

/** The same for all copies of one loop of the source. */
export const keyOf = ({ file, line, column }: SourceLocation): string => `${line}:${column}:${file}`;

export const nameOf = (value: Value): string =>
  value.kind !== 'constant' && value.name ? `'${value.name}'` : 'a value';

/** An access as the source has it, with its line. */
export function accessText({ place: { source } }: Pick<Load | Store, 'place'>): string {
  return source ? `'${spell(source)}' on line ${source.location.line}` : 'an access';
}

/** "a", "a and b", "a, b, and c", each only once. */
export const listed = (items: readonly string[]): string =>
  [...new Set(items)].reduce((text, item, i, { length }) => {
    const comma = length > 2 ? ', ' : ' ';
    return i === 0 ? item : `${text}${comma}${i === length - 1 ? 'and ' : ''}${item}`;
  }, '');

/** One whose body always leaves is a loop only in form. */
export const repeats = (statement: Statement): statement is Loop | Counted =>
  isLoop(statement) && statement.body.end.kind === 'yield';

export const noOverlap = (pairs: readonly (readonly string[])[]): string[] =>
  [...new Set(pairs.map(([written]) => written))].map((written) => {
    const others = new Set(pairs.flatMap(([first, second]) => (first === written ? second : [])));
    return `${written} does not overlap ${[...others].join(' or ')}`;
  });

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);
