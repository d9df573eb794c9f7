// Tests the rules of the IR, so that a pass that breaks one is named at once.

import { BUILTINS, isPureName, type Signature } from '../builtins';
import { within } from '../range';
import { BOOL, elementOf, INT, isAggregate, sameType, shapeOf, type Type, typeName, UINT32 } from '../types';
import { isOpen } from '../views';
import type { Body, Expression, Label, Module, Procedure, Statement, Value } from './nodes';
import { type Operator, propertiesOf } from './operators';
import { typeRange } from './values';
import { headOf, operandsOf, resultsOf } from './walk';

/** For each body that has passed, how many procedures there were. Passes remove some, and add none. */
const passed = new WeakMap<Body, number>();

/** Throws an Error that names the first broken rule. */
export function verifyModule({ procedures, entries }: Module, after: string): void {
  const known = new Set(procedures);
  for (const procedure of procedures) {
    if (passed.get(procedure.body) !== procedures.length) new Verifier(procedure, known, after).run();
    passed.set(procedure.body, procedures.length);
  }
  if (entries.some(({ procedure }) => procedure && !known.has(procedure)))
    throw new Error(`internal error after '${after}': an entry has lost its procedure`);
}

const PLACES: ReadonlySet<Operator> = new Set(['element', 'field', 'global', 'word']);
const CHECK_OPERANDS = { index: 2, range: 3, shape: 2, divide: 1, null: 1, stack: 0 } as const;

const held = (type: Type): Type => (type.kind === 'char' ? UINT32 : type);
const typesOf = (values: readonly Value[]): Type[] => values.map(({ type }) => type);

class Verifier {
  readonly #visible = new Set<Value>();
  readonly #defined = new Set<Value | Label>();
  readonly #labels = new Map<Label, readonly Type[]>();

  constructor(
    private readonly procedure: Procedure,
    private readonly procedures: ReadonlySet<Procedure>,
    private readonly after: string,
  ) {}

  run(): void {
    this.#body(this.procedure.body, this.procedure.parameters, undefined);
  }

  #demand(holds: boolean, rule: string): void {
    if (!holds) throw new Error(`internal error after '${this.after}', in '${this.procedure.name}': ${rule}`);
  }

  #match(values: readonly Value[], types: readonly Type[], what: string): void {
    if (values.length === types.length && values.every(({ type }, i) => sameType(type, types[i]))) return;
    const [found, wanted] = [typesOf(values), types].map((list) => list.map(typeName).join(', '));
    this.#demand(false, `${what} has (${found}), and needs (${wanted})`);
  }

  #use(values: readonly Value[]): void {
    for (const value of values) {
      if (value.kind !== 'constant' && !this.#visible.has(value))
        this.#demand(false, `'${value.name ?? value.id}' is used where it is not visible`);
    }
  }

  /** `yields` is undefined for the body of the procedure. */
  #body({ statements, end }: Body, head: readonly Value[], yields: readonly Type[] | undefined): void {
    const own: Value[] = [];
    const define = (values: readonly Value[]): void => {
      for (const value of values) {
        this.#demand(!this.#defined.has(value), 'a value is defined twice');
        this.#demand(within(value.range, typeRange(value.type)), 'a range lies outside its type');
        this.#defined.add(value);
        this.#visible.add(value);
        own.push(value);
      }
    };
    define(head);
    for (const [i, statement] of statements.entries()) {
      this.#use(operandsOf(statement));
      this.#statement(statement);
      define(resultsOf(statement));
      if (statement.kind === 'loop')
        this.#demand(
          i === statements.length - 1 && end.kind === 'unreachable',
          'code follows an endless loop',
        );
    }

    this.#use(end.values);
    const { result } = this.procedure;
    if (end.kind === 'return') this.#match(end.values, result.kind === 'void' ? [] : [result], 'a return');
    if (end.kind === 'yield' || end.kind === 'jump') {
      const types = end.kind === 'jump' ? this.#labels.get(end.label) : yields;
      this.#demand(types !== undefined, `a ${end.kind} leads nowhere`);
      this.#match(end.values, types ?? [], `a ${end.kind}`);
    }
    for (const value of own) this.#visible.delete(value);
  }

  #statement(statement: Statement): void {
    switch (statement.kind) {
      case 'let': {
        const { operator, type } = statement.value;
        this.#demand(!PLACES.has(operator) || isAggregate(type), 'a scalar is read without a load');
        this.#expression(statement.value);
        break;
      }
      case 'load':
      case 'store': {
        const { place } = statement;
        this.#demand(
          !isAggregate(place.type) || isOpen(place.type),
          `a ${statement.kind} is not of a scalar`,
        );
        this.#match(
          [statement.kind === 'load' ? statement.variable : statement.value],
          [place.type],
          'a place',
        );
        this.#expression(place);
        break;
      }
      case 'allocate': {
        const { variable, slot, sizes, region } = statement;
        this.#demand(
          isAggregate(variable.type) === ((slot ?? sizes ?? region) !== undefined),
          'a slot is amiss',
        );
        if (sizes)
          this.#match(
            sizes,
            shapeOf(variable.type).map(() => INT),
            'an array',
          );
        else this.#demand(!isOpen(variable.type), 'storage has no fixed size');
        break;
      }
      case 'check':
        this.#demand(
          statement.operands.length === CHECK_OPERANDS[statement.test],
          'a check lacks an operand',
        );
        break;
      case 'call': {
        const { callee, args, variable } = statement;
        this.#demand(this.procedures.has(callee), `'${callee.name}' is called, but gone`);
        this.#match(args, typesOf(callee.parameters), 'a call');
        if (variable) this.#match([variable], [callee.result], "a call's result");
        break;
      }
      case 'effect':
        this.#signature(BUILTINS[statement.name], statement.args, statement.variable?.type);
        break;
      case 'if':
        this.#match([statement.condition], [BOOL], 'a branch');
        this.#body(statement.whenTrue, [], typesOf(statement.results));
        this.#body(statement.whenFalse, [], typesOf(statement.results));
        break;
      case 'block':
        this.#demand(!this.#defined.has(statement.label), 'a label is defined twice');
        this.#defined.add(statement.label);
        this.#labels.set(statement.label, typesOf(statement.results));
        this.#body(statement.body, [], typesOf(statement.results));
        this.#labels.delete(statement.label);
        break;
      case 'counted':
      case 'loop': {
        const types = typesOf(statement.variables);
        if (statement.kind === 'counted') {
          this.#match([statement.counter, statement.start, statement.end], [INT, INT, INT], 'a counter');
          this.#match(statement.results, types, "a loop's results");
        }
        this.#match(statement.initial, types, "a loop's start");
        this.#body(statement.body, headOf(statement), types);
        break;
      }
      default:
        statement satisfies never;
    }
  }

  #signature({ parameters, result }: Signature, args: readonly Value[], type: Type | undefined): void {
    const first = args[0]?.type;
    const types = parameters.map((parameter, i): Type => {
      if (typeof parameter === 'object') return held(parameter);
      if (parameter === 'number' || parameter === 'real' || parameter === 'vector') return first;
      if (parameter === 'lane' && first.kind === 'vector') return first.lane;
      return parameter === 'element' ? elementOf(first) : args[i].type;
    });
    this.#match(args, types, 'a built-in');
    if (type && result !== 'any')
      this.#demand(sameType(type, result === 'same' ? first : held(result)), 'a result has the wrong type');
  }

  #expression({ operator, type, operands }: Expression): void {
    if (operator === 'vectorOf' && type.kind === 'vector') {
      this.#match(operands, Array(type.count).fill(type.lane), 'a vector');
      return;
    }
    if (operands.length !== propertiesOf(operator).operands)
      this.#demand(false, `'${operator}' lacks an operand`);
    if (isPureName(operator)) {
      this.#signature(BUILTINS[operator], operands, type);
      return;
    }
    const first = operands[0]?.type;
    const second = operands[1]?.type;
    const match = (...types: Type[]): void => this.#match(operands, types, `'${operator}'`);
    const isWide = second?.kind === 'integer' && second.bits === 64;
    switch (operator) {
      case '+':
      case '-':
      case '*':
      case '/':
      case '%':
      case '&':
      case '|':
      case '^':
      case '&&':
      case '||':
        match(type, type);
        break;
      case '<<':
      case '>>':
        match(type, second.kind === 'integer' ? second : INT);
        break;
      case 'negate':
      case '~':
      case '!':
        match(type);
        break;
      case '==':
      case '!=':
      case '<':
      case '<=':
        match(first, first);
        this.#demand(type === BOOL, 'a comparison is no bool');
        break;
      case 'select':
        match(BOOL, type, type);
        break;
      case 'convert':
      case 'truncate':
        this.#demand(!isAggregate(type) && !isAggregate(first), 'an aggregate is converted');
        break;
      case 'element':
      case 'word':
      case 'slice':
        this.#demand(first.kind === 'array' && isWide, `'${operator}' needs an array and a 64-bit index`);
        break;
      case 'sized':
        match(type, INT);
        break;
      case 'reshape':
      case 'flatten':
      case 'length':
        this.#demand(first.kind === 'array', `'${operator}' needs an array`);
        break;
      case 'field':
        this.#demand(first.kind === 'struct' || first.kind === 'class', 'a field needs a record');
        break;
      case 'global':
        break;
      default:
        operator satisfies never;
    }
  }
}
