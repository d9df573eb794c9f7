// What the functions of one C file share: names, types, constant data and trap sites.

import type { SourceLocation } from '../../errors';
import type { Site } from '../../object/manifest';
import type { CData, CFunction } from '../targets/listing';
import { layoutOf } from '../tree/layout';
import type { Constant } from '../tree/nodes';
import { type ElementaryType, type IntegerType, type Type, UINT32 } from '../tree/types';
import { isOpen, viewWords } from '../tree/views';
import { floatLiteral, integerLiteral, render, stringLiteral } from './code';
import { Vectors } from './vectors';

export const integerName = (type: IntegerType): string => `${type.signed ? 'i' : 'u'}${type.bits}`;

export class Unit {
  readonly files: string[] = [];
  readonly sites: Site[] = [];
  /** Definitions of string literals and tables. */
  readonly data: CData[] = [];
  /** The entries of parallel loops that have been called for and are not in the listing yet. */
  readonly pieces: CFunction[] = [];
  /** Whether runtime/flux_text.h is needed. */
  usesText = false;
  /** Whether runtime/flux_array.h is needed. */
  usesArrays = false;
  /** Whether runtime/flux_regions.h is needed. */
  usesRegions = false;
  readonly vectors = new Vectors();
  readonly #names = new Map<object, string>();
  readonly #siteNumbers = new Map<string, number>();
  readonly #strings = new Map<string, string>();
  #nextName = 1;

  /**
   * A new name. No keyword, predefined macro or name in runtime/ begins with a letter and ends in `_` and digits,
   * and the symbol of every entry begins with `flux`.
   */
  fresh(hint: string): string {
    const stem = hint
      .replace(/\W/g, '')
      .replace(/^(?:[_\d]|flux)+/, '')
      .slice(0, 32);
    return `${stem || 'v'}_${this.#nextName++}`;
  }

  /** The C name of a declaration. */
  name(declaration: { readonly name: string }): string {
    let name = this.#names.get(declaration);
    if (name === undefined) {
      name = this.fresh(declaration.name);
      this.#names.set(declaration, name);
    }
    return name;
  }

  /** The type in memory, where a bool is any byte. For an array, the type of its elements. */
  storedType(type: Type): string {
    const element = type.kind === 'array' ? type.element : type;
    return element.kind === 'bool' ? 'u8' : this.valueType(element);
  }

  valueType(type: ElementaryType): string {
    switch (type.kind) {
      case 'integer':
        return integerName(type);
      case 'float':
      case 'void':
        return type.name;
      case 'vector':
        return this.vectors.typeName(type);
      case 'bool':
        return '_Bool';
      case 'char':
        return 'u32';
      case 'string':
        this.usesText = true;
        return 'FluxString';
      case 'struct':
        return `struct ${this.name(type.tuple?.plain ?? type)}`;
      case 'class':
        return `struct ${this.name(type)}*`;
    }
  }

  /** A declaration of storage. Arrays of any rank are flat. */
  declarator(type: Type, name: string, qualifier = ''): string {
    if (type.kind === 'array' && isOpen(type)) return `i64 ${qualifier}${name}[${viewWords(type)}]`;
    const count =
      type.kind === 'array' ? `[${type.shape.reduce<number>((total, size) => total * (size ?? 0), 1)}]` : '';
    return `${this.storedType(type)} ${qualifier}${name}${count}`;
  }

  literal({ type, value }: Pick<Constant, 'type' | 'value'>): string {
    if (typeof value === 'bigint') return integerLiteral(value, type.kind === 'integer' ? type : UINT32);
    if (typeof value === 'number') return floatLiteral(value, type.kind === 'float' ? type.name : 'double');
    if (typeof value === 'string') return `(&${this.#text(value)})`;
    if (type.kind === 'vector') return `((${this.storedType(type)}){0})`;
    if (value === null) return `((${this.storedType(type)})0)`;
    return value ? '1' : '0';
  }

  /** Defines static storage that begins with `initial`. */
  define(type: Type, name: string, initial: readonly Constant[], isConstant: boolean): void {
    const values = initial.flatMap((constant) =>
      constant.type.kind === 'vector' ? [] : this.literal(constant),
    );
    const alignment = type.kind === 'array' ? ' __attribute__((aligned(64)))' : '';
    const head = `${this.declarator(type, name, isConstant ? 'const ' : '')}${alignment}`;
    const rows: string[] = [];
    for (let i = 0; i < values.length; i += 12) rows.push(`${values.slice(i, i + 12).join(', ')},`);
    const body = rows.length === 0 ? ';' : render(['= {', rows, '};']);
    this.data.push({ name, head, body, isConstant, bytes: layoutOf(type).size });
  }

  /** The number of a place that can trap. */
  site(location: SourceLocation, details: Omit<Site, 'file' | 'line' | 'column'>): number {
    if (!this.files.includes(location.file)) this.files.push(location.file);
    const site: Site = {
      ...details,
      file: this.files.indexOf(location.file),
      line: location.line,
      column: location.column,
    };
    const key = JSON.stringify(site);
    let number = this.#siteNumbers.get(key);
    if (number === undefined) {
      number = this.sites.push(JSON.parse(key)) - 1;
      this.#siteNumbers.set(key, number);
    }
    return number;
  }

  #text(value: string): string {
    let name = this.#strings.get(value);
    if (name === undefined) {
      const bytes = Buffer.from(value);
      name = this.fresh('text');
      this.usesText = true;
      this.#strings.set(value, name);
      const body = `= {${stringLiteral(bytes)}, ${bytes.length}, 0};`;
      this.data.push({ name, head: `const FluxText ${name}`, body, isConstant: true, bytes: bytes.length });
    }
    return name;
  }
}
