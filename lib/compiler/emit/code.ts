// Lines of C, and the literals in them.

import type { IntegerType } from '../tree/types';

/** A line, or a run of lines that is indented one level. */
export type Line = string | Line[];

export function render(lines: readonly Line[]): string {
  const out: string[] = [];
  const add = (run: readonly Line[], indent: string): void => {
    for (const line of run) {
      if (typeof line === 'string') out.push(indent + line);
      else add(line, indent.length < 64 ? `${indent}  ` : indent);
    }
  };
  add(lines, '');
  return `${out.join('\n')}\n`;
}

/** Drops the brackets round a whole expression. */
export function bare(expression: string): string {
  let depth = 0;
  for (let i = 0; i < expression.length; i++) {
    if (expression[i] === '(') depth++;
    else if (expression[i] === ')') depth--;
    if (depth === 0) return i > 0 && i === expression.length - 1 ? expression.slice(1, -1) : expression;
  }
  return expression;
}

/** Whether this is a name or a number, which costs nothing to repeat. */
export const isSimple = (expression: string): boolean => /^\w+$/.test(expression);

/** A literal of `type`, or of the type that C promotes it to. */
export function integerLiteral(value: bigint, { bits, signed, min }: IntegerType): string {
  const suffix = `${signed || bits < 32 ? '' : 'U'}${bits === 64 ? 'LL' : ''}`;
  if (signed && value === min) return `(${value + 1n}${suffix} - 1)`;
  return value < 0n ? `(${value}${suffix})` : `${value}${suffix}`;
}

export function floatLiteral(value: number, type: 'float' | 'double'): string {
  const suffix = type === 'float' ? 'f' : '';
  if (Number.isNaN(value)) return `__builtin_nan${suffix}("")`;
  const digits = String(Math.abs(value));
  const size = Number.isFinite(value)
    ? `${digits}${/[.e]/.test(digits) ? '' : '.0'}${suffix}`
    : `__builtin_inf${suffix}()`;
  return value < 0 || Object.is(value, -0) ? `(-${size})` : size;
}

/** Only letters, digits and a few harmless signs stand as themselves, so no text can end the literal. */
export function stringLiteral(bytes: Buffer): string {
  const escaped = bytes
    .toString('latin1')
    .replace(/[^\w .,:;!=+-]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`);
  return `"${escaped}"`;
}
