// A unit is one class with a method `run`, which is the function under test. This is a unit being written:
// its text so far and what is in scope. Parameters, fields and helpers are added as the body asks for them.
//
// Unless a comment says otherwise, the text of an expression has the type `int` or a narrower one, and is safe
// as the operand of any operator.
import { isFloating, isUnsigned64 } from '../reference/numbers';
import { Random } from './random';

export const NARROW_TYPES = ['byte', 'byte', 'byte', 'sbyte', 'short', 'ushort', 'int32', 'int32', 'uint32'];
export const INTEGER_TYPES = [...NARROW_TYPES, 'int32', 'int', 'int', 'uint'];
export const NUMBER_TYPES = [...INTEGER_TYPES, 'float', 'double'];
const ELEMENT_TYPES = [...NUMBER_TYPES, ...NUMBER_TYPES, 'bool'];

const indented = (lines) => lines.map((line) => `  ${line}`);

/** `text`, of any scalar type, as an integer. */
export function asInteger(text, type) {
  if (type === 'bool') return `(${text} ? 1 : 0)`;
  return isFloating(type) || isUnsigned64(type) ? `((int)${text})` : text;
}

/** The integer `text` as a value of `type`. */
export function asType(text, type) {
  if (type === 'bool') return `(${text} & 1) != 0`;
  return type === 'int' ? text : `(${type})${text}`;
}

export class Unit extends Random {
  #names = 0;
  #lines = [];
  #depth = 0;
  #parameters = [];
  #fields = [];
  #helpers = [];
  #records = [];
  /** Statements that go first in `run`, so that what they declare is in scope everywhere. */
  #prologue = ['int total = 0;'];
  #outermost = { arrays: [], variables: [] };
  #scopes = [this.#outermost, { arrays: [], variables: [] }];

  /** The loops that enclose the current line, innermost last. */
  loops = [];
  /**
   * What arguments.ts should pass: `longArrays` of tens of thousands of elements, arrays for `runsPast` so many
   * rounds, and how often arrays that `overlap`.
   */
  wants = {};
  result = 'long';
  /** Those of the class, and those of `run`. */
  attributes = { class: '', run: '' };
  /**
   * What dialects.ts adds to the usual choices, as functions of the unit: `statements`, `effects` that change
   * something in an expression, and `operators`, which are also given a maker of operands.
   */
  extras = { statements: [], effects: [], operators: [] };
  /** How often one of those statements is slipped in before a line. */
  meddling = 0;

  constructor(number, ...seeds) {
    super(...seeds, number);
    this.name = `Case${number}`;
    this.isStatic = this.chance(0.6);
    /** How often a bound, a comparison or an index is a little wrong. */
    this.sloppiness = this.pick([0, 0.04, 0.08, 0.15, 0.25]);
  }

  get size() {
    return this.#lines.length;
  }

  get arrays() {
    return this.#scopes.flatMap(({ arrays }) => arrays);
  }

  /** Integer variables and fields: `{ name, type }`. All can be assigned. */
  get variables() {
    return this.#scopes.flatMap(({ variables }) => variables);
  }

  fresh(prefix) {
    return `${prefix}${this.#names++}`;
  }

  slips() {
    return this.chance(this.sloppiness);
  }

  /** `right`, or now and then one of `wrong`. */
  usually(right, ...wrong) {
    return this.slips() ? this.pick(wrong) : right;
  }

  /** `text`, or now and then a neighbour. */
  near(text) {
    return this.usually(text, `(${text} + 1)`, `(${text} - 1)`);
  }

  /** Adds lines. Those that end or begin with a brace open or close a scope. */
  write(...lines) {
    for (const line of lines) {
      if (this.meddling > 0) this.#meddleBefore(line);
      if (line.startsWith('}')) {
        this.#depth--;
        this.#scopes.pop();
      }
      this.#lines.push('  '.repeat(this.#depth) + line);
      if (line.endsWith('{')) {
        this.#depth++;
        this.#scopes.push({ arrays: [], variables: [] });
      }
    }
  }

  #meddleBefore(line) {
    const { meddling } = this;
    // An array may be in scope just before the line that declares it.
    const declares = this.arrays.some(({ declaration }) => line.startsWith(declaration));
    if (declares || /^(\}|else|case|default)/.test(line) || !this.chance(meddling)) return;
    this.meddling = 0;
    this.pick(this.extras.statements)(this);
    this.meddling = meddling / 2;
  }

  addVariable(name, type = 'int') {
    this.#scopes.at(-1).variables.push({ name, type });
    return name;
  }

  /** Declares a variable that holds the integer `value`. */
  local(value, type = 'int', prefix = 'v') {
    const name = this.fresh(prefix);
    this.write(`${type} ${name} = ${asType(value, type)};`);
    return this.addVariable(name, type);
  }

  /** `shape` has a number for each fixed dimension, else ''. */
  addArray(name, type, shape = [''], scope = this.#scopes.at(-1)) {
    const array = {
      name,
      type,
      shape,
      declaration: `${type}${shape.map((length) => `[${length}]`).join('')} ${name}`,
    };
    scope.arrays.push(array);
    return array;
  }

  /**
   * A new array parameter. Its `role` tells arguments.ts what to pass: a `key` is short while the others are long,
   * an `out` is cut to just what is needed, and `edges` holds many values at the ends of a type.
   */
  newArray(types = ELEMENT_TYPES, shape = [''], role = shape.length > 1 ? 'm' : 'a') {
    const array = this.addArray(this.fresh(role), this.pick(types), shape, this.#outermost);
    this.#parameters.push(array.declaration);
    return array;
  }

  /** An array of one of `types`, mostly one that is in scope already. */
  array(types = ELEMENT_TYPES, rank = 1) {
    const known = this.arrays.filter(({ type, shape }) => types.includes(type) && shape.length === rank);
    if (known.length > 0 && !this.chance(0.5 / known.length ** 2)) return this.pick(known);
    return this.newArray(types, Array(rank).fill(''));
  }

  /** A new scalar parameter. Its `role` is one of those in values.ts, which says what to pass. */
  newScalar(
    role,
    type = this.chance(0.85) ? 'int' : this.pick(['int32', 'int32', 'uint32', 'short', 'byte']),
  ) {
    const name = this.fresh(role);
    this.#parameters.push(`${type} ${name}`);
    this.#outermost.variables.push({ name, type });
    return name;
  }

  scalar(role) {
    const known = this.#outermost.variables.filter(({ name }) => name.startsWith(role));
    return known.length > 0 && this.chance(0.7) ? this.pick(known).name : this.newScalar(role);
  }

  /** A field that starts as the integer `value`, which may name only parameters. */
  field(value) {
    const name = this.fresh('field');
    this.#fields.push(`${this.isStatic ? 'static ' : ''}int ${name};`);
    this.#prologue.push(`${name} = ${value};`);
    this.#outermost.variables.push({ name, type: 'int' });
    return name;
  }

  /** An array that is a field. It is cleared first, since a static one outlives the call. */
  fieldArray(type, length) {
    const array = this.addArray(this.fresh('store'), type, [length], this.#outermost);
    this.#fields.push(`${this.isStatic ? 'static ' : ''}${array.declaration};`);
    this.#prologue.push(`clear(${array.name});`);
    return array;
  }

  /** Adds a class, a struct or an enum, and returns its name. By default its members are the fields `start` and `end`. */
  record(keyword, membersOf = () => ['public int start;', 'public int end;']) {
    const name = this.fresh(`${this.name}Record`);
    this.#records.push(`${keyword} ${name} {`, ...indented(membersOf(name)), '}');
    return name;
  }

  /** Declares an array of structs, as a local or a field, and returns its name. The caller sets every element. */
  structArray(length) {
    const name = this.fresh('list');
    const declaration = `${this.record('struct')}[${length}] ${name};`;
    if (this.isStatic && this.chance(0.5)) this.#fields.push(`static ${declaration}`);
    else this.write(declaration);
    return name;
  }

  /** Adds a private method and returns its name. If its `parameters` are `{ generic }`, they may use a type `T`. */
  helper(result, parameters, ...body) {
    const name = this.fresh('helper');
    const list = parameters.generic ? `<T>(${parameters.generic})` : `(${parameters})`;
    this.#helpers.push(
      `private ${this.isStatic ? 'static ' : ''}${result} ${name}${list} {`,
      ...indented(body),
      '}',
    );
    return name;
  }

  /** The finished text. `run` returns `result`. */
  source(result = 'total') {
    const run = [
      `${this.attributes.run}public ${this.isStatic ? 'static ' : ''}${this.result} run(${this.#parameters.join(', ')}) {`,
      ...indented([...this.#prologue, ...this.#lines, `return ${result};`]),
      '}',
    ];
    const members = indented([...this.#fields, ...this.#helpers, ...run]);
    return [...this.#records, `${this.attributes.class}class ${this.name} {`, ...members, '}'].join('\n');
  }
}
