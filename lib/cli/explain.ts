// fluxc explain

import { printable, widthOf } from '../compiler/diagnostics/render';
import { type Explanation, explainProgram, type LoopReport } from '../compiler/explanation';
import type { Checked } from '../compiler/front-end';
import type { Check } from '../compiler/results';
import { type Style, stdout } from './terminal';

const STYLES: Record<Check['status'], Style> = {
  proven: 'green',
  hoisted: 'cyan',
  kept: 'yellow',
  unsafe: 'red',
};

/** Beyond this column a mark gives the number, so that a very long line is not repeated for each access. */
const MAX_INDENT = 200;

/** A line of output that stands under a place in the source. */
interface Mark {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly sign: string;
  readonly style: Style;
  readonly status: string;
  readonly rest: string;
}

/** Prints a file and its imports, with marks under each loop and each access. Needs no C compiler. */
export function explain(checked: Checked): void {
  const explanation = explainProgram(checked);
  const marks = [...explanation.loops.flatMap(marksOfLoop), ...explanation.checks.map(markOfCheck)];
  for (const [position, { name, text }] of checked.sources.entries()) {
    const own = marks.filter(({ file }) => file === name);
    if (position > 0 && own.length === 0) continue;
    stdout.line([stdout.paint('bold', name), ...annotate(text, own), ''].join('\n'));
  }
  for (const line of loopSummary(explanation)) stdout.line(line);
  stdout.line(summary(explanation.checks));
}

function markOfCheck(check: Check): Mark {
  const { array, dimension, status, reason } = check;
  const subject = dimension === 0 ? array : `${array}, dimension ${dimension}`;
  return { ...check, sign: '^', style: STYLES[status], rest: ` (${subject}): ${reason}` };
}

function marksOfLoop({ location, parallel, order, vectors }: LoopReport): Mark[] {
  return [parallel, ...(order ? [order] : []), vectors].map(({ holds, status, reason }) => ({
    ...location,
    sign: '*',
    style: holds ? 'green' : 'magenta',
    status,
    rest: `: ${printable(reason)}`,
  }));
}

function annotate(text: string, marks: readonly Mark[]): string[] {
  const lines = text.split('\n');
  if (lines.at(-1) === '') lines.pop();
  const byLine = lines.map((): Mark[] => []);
  for (const mark of marks) byLine[mark.line - 1]?.push(mark);
  const width = String(lines.length).length + 2;
  const gutter = (label: string): string => stdout.paint('dim', `${label.padStart(width)} |`);
  return lines.flatMap((line, i) => [
    `${gutter(String(i + 1))} ${printable(line)}`.trimEnd(),
    ...byLine[i].map((mark) => `${gutter('')} ${render(line, mark)}`),
  ]);
}

function render(line: string, { column, sign, style, status, rest }: Mark): string {
  const before = [...line.slice(0, 2 * MAX_INDENT)].slice(0, column - 1).join('');
  const pointer = column > MAX_INDENT ? `column ${column}:` : ' '.repeat(widthOf(printable(before))) + sign;
  return stdout.paint(style, `${pointer} ${status}`) + rest;
}

function loopSummary({ loops, vectoriser }: Explanation): string[] {
  if (vectoriser === undefined) return [];
  const count = (key: 'parallel' | 'order' | 'vectors'): number =>
    loops.filter((it) => it[key]?.holds).length;
  const start = `${loops.length} loop${loops.length === 1 ? '' : 's'}: ${count('parallel')} parallel, ${count('order')} reordered, ${count('vectors')}`;
  if ('compiler' in vectoriser)
    return [`${start} vectorised with ${vectoriser.compiler} for ${vectoriser.machine}`];
  return [
    `What is vectorised is only an expectation, since ${vectoriser.whyNone.split(/\. |:?\n/)[0]}.`,
    `${start} probably vectorised`,
  ];
}

function summary(checks: readonly Check[]): string {
  const counts = Object.keys(STYLES)
    .map((status) => ({ status, count: checks.filter((check) => check.status === status).length }))
    .filter(({ status, count }) => count > 0 || status !== 'unsafe')
    .map(({ status, count }) => `${count} ${status}`);
  return `${checks.length} bounds check${checks.length === 1 ? '' : 's'}: ${counts.join(', ')}`;
}
