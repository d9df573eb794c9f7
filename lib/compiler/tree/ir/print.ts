// The IR as text, for `fluxc compile --emit ir`. Nothing reads it back.

import type { Field } from '../types';
import { typeName } from '../types';
import type { Body, End, Expression, Label, Module, Procedure, Statement, Value } from './nodes';
import { isArithmetic, isRelation } from './operators';

export function printModule({ procedures }: Module): string {
  return procedures.map((procedure) => new Printer().procedure(procedure)).join('\n');
}

class Printer {
  readonly #lines: string[] = [];
  readonly #names = new Map<Value | Label, string>();
  #depth = 0;

  procedure({ name, parameters, result, body, fastMath, isTuned, hasLargeVariant }: Procedure): string {
    const marks = Object.entries({ fastMath, tuned: isTuned, large: hasLargeVariant })
      .filter(([, isSet]) => isSet)
      .map(([mark]) => ` [${mark}]`);
    this.#nest(`${typeName(result)} ${name}(${this.#declared(parameters)})${marks.join('')}`, body);
    return `${this.#lines.join('\n')}\n`;
  }

  #write(line: string): void {
    this.#lines.push('  '.repeat(Math.min(this.#depth, 40)) + line);
  }

  #nest(head: string, { statements, end }: Body): void {
    this.#write(`${head} {`);
    this.#depth++;
    for (const statement of statements) this.#statement(statement);
    this.#end(end);
    this.#depth--;
    this.#write('}');
  }

  #name(named: Value | Label): string {
    if ('kind' in named && named.kind === 'constant')
      return typeof named.value === 'string' ? JSON.stringify(named.value) : String(named.value);
    const hint = /^\w+$/.test(named.name ?? '') ? named.name : '';
    const name = this.#names.get(named) ?? `${hint}%${this.#names.size}`;
    this.#names.set(named, name);
    return name;
  }

  #list(values: readonly Value[]): string {
    return values.map((value) => this.#name(value)).join(', ');
  }

  #declared(values: readonly Value[]): string {
    return values.map((value) => `${typeName(value.type)} ${this.#name(value)}`).join(', ');
  }

  #results(values: readonly (Value | undefined)[]): string {
    const present = values.filter((value) => value !== undefined);
    return present.length > 0 ? `${this.#declared(present)} = ` : '';
  }

  #expression({ operator, operands, detail }: Expression): string {
    const [a, b] = operands.map((operand) => this.#name(operand));
    if (isArithmetic(operator) || isRelation(operator) || operator === '&&' || operator === '||')
      return `${a} ${operator} ${b}`;
    if (operator === 'element') return `${a}[${b}]`;
    if (operator === 'field' || operator === 'global') return `${a ?? 'global'}.${(detail as Field).name}`;
    return `${operator}(${this.#list(operands)}${detail === undefined ? '' : `, ${detail}`})`;
  }

  #end(end: End): void {
    if (end.kind === 'yield' && end.values.length === 0) return;
    const words = [end.kind, end.kind === 'jump' ? this.#name(end.label) : '', this.#list(end.values)];
    this.#write(words.filter(Boolean).join(' '));
  }

  #statement(statement: Statement): void {
    const [head, ...bodies] = this.#parts(statement);
    if (bodies.length === 0) this.#write(head);
    for (const [i, body] of bodies.entries()) this.#nest(i === 0 ? head : 'else', body);
  }

  #parts(statement: Statement): [string, ...Body[]] {
    switch (statement.kind) {
      case 'let':
        return [this.#results([statement.value]) + this.#expression(statement.value)];
      case 'load': {
        const { variable, place, isPinned, stepBits } = statement;
        const manner = isPinned ? 'pinned ' : stepBits ? `of ${stepBits} bits ` : '';
        return [`${this.#results([variable])}load ${manner}${this.#expression(place)}`];
      }
      case 'store':
        return [`store ${this.#expression(statement.place)} = ${this.#name(statement.value)}`];
      case 'allocate': {
        const { variable, slot, sizes, region } = statement;
        const home = slot?.home ?? (sizes ? `array(${this.#list(sizes)})` : region ? 'region' : 'object');
        return [`${this.#results([variable])}allocate ${home}`];
      }
      case 'check':
        return [
          `check ${statement.test}(${this.#list(statement.operands)}) at line ${statement.site.location.line}`,
        ];
      case 'call':
        return [
          `${this.#results([statement.variable])}${statement.parallel ? 'parallel ' : ''}call ${statement.callee.name}(${this.#list(statement.args)})`,
        ];
      case 'effect':
        return [`${this.#results([statement.variable])}${statement.name}(${this.#list(statement.args)})`];
      case 'if': {
        const { results, condition, whenTrue, whenFalse, expected, countdown } = statement;
        const notes = [
          expected === undefined ? '' : ` [expected ${expected}]`,
          countdown ? ` [${this.#list([countdown.low, countdown.high])} close by ${countdown.step}]` : '',
        ];
        const head = `${this.#results(results)}if ${this.#name(condition)}${notes.join('')}`;
        const { statements, end } = whenFalse;
        const isIdle = statements.length === 0 && end.kind === 'yield' && end.values.length === 0;
        return isIdle ? [head, whenTrue] : [head, whenTrue, whenFalse];
      }
      case 'block':
        return [`${this.#results(statement.results)}block ${this.#name(statement.label)}`, statement.body];
      case 'loop':
      case 'counted': {
        const { variables, initial, info, body } = statement;
        const head =
          statement.kind === 'loop'
            ? 'loop'
            : `${this.#results(statement.results)}for ${this.#name(statement.counter)} in ` +
              `${this.#name(statement.start)}..${this.#name(statement.end)}`;
        const carried = variables.map(
          (variable, i) => `${this.#declared([variable])} = ${this.#name(initial[i])}`,
        );
        return [
          `${head}${carried.length > 0 ? ` (${carried.join(', ')})` : ''}${info.isCold ? ' [cold]' : ''}`,
          body,
        ];
      }
    }
  }
}
