// Objects of the public FluxSharp compiler. They carry no types, so the caller declares them; and where they
// would end the thread at a bad index, they are changed to trap. native/kernel/foreign.cc has the convention.

import { badArgument } from '../argument-errors';
import { ArgumentError, LoadError } from '../errors';
import { damaged, type ElfFile, type ElfSymbol } from '../object/elf';
import type { Layout } from '../object/link';
import type { ScalarName, Site } from '../object/manifest';
import type { Callee } from './callee';
import { layOut, NativeCode } from './code';
import type { Code, Settings } from './engine';
import { makeKernel, namespaceOf } from './exports';
import { SLOT_COUNT } from './host';

const TYPES: readonly string[] = [
  'int',
  'uint',
  'long',
  'ulong',
  'byte',
  'bool',
  'float',
  'double',
  'string',
];
const HANDLER_MARK = '.bounds_error_';
const HANDLER_IMPORT = 'fluxbuf_bounds_handler';
/** `mov esi, site` and `jmp` to the import. */
const PATCH_SIZE = 10;
const SYSCALL = Buffer.from([0x0f, 0x05]);
const MOST_LISTED = 50;

type Signature = Pick<Callee, 'inputs' | 'result'>;

function parseSignature(symbol: string, text: unknown): Signature {
  const name = `the signature of ${symbol}`;
  const match = typeof text === 'string' ? /^(\w+)\s*\(([^()]*)\)$/.exec(text.trim()) : null;
  if (match === null) throw badArgument(name, "a string such as 'int(int, double)'", text);
  const [, result, list] = match;
  const parameters = /^\s*(void\s*)?$/.test(list)
    ? []
    : list.split(',').map((part) => part.trim().split(/\s+/));
  if (parameters.length >= SLOT_COUNT) throw new ArgumentError(`${name} has too many parameters`);
  const checked = (type: string): ScalarName => {
    if (TYPES.includes(type)) return type as ScalarName;
    const remedy = type.includes('[') ? '. For arrays, compile the source with the fluxc of fluxbuf' : '';
    throw new ArgumentError(`${name} has the type '${type}', which is none of ${TYPES.join(', ')}${remedy}`);
  };
  return {
    result: result === 'void' ? result : checked(result),
    inputs: parameters.map((words, i) => ({
      kind: 'scalar',
      name: words.length === 2 ? words[1] : `argument ${i + 1}`,
      type: checked(words.length === 2 ? words[0] : words.join(' ')),
    })),
  };
}

/** An object of the public compiler, ready to be mapped. */
export class ForeignObject {
  readonly #layout: Layout;
  /** Where each global function starts. */
  readonly #functions = new Map<string, number>();
  /** Handler `i` traps at site `i + 1`. Site 0 is `_fsh_panic_bounds`, which names no array. */
  readonly #handlers: { readonly offset: number; readonly array: string }[] = [];

  constructor(elf: ElfFile) {
    this.#layout = layOut(elf, true, [HANDLER_IMPORT]);
    for (const symbol of this.#layout.symbols) {
      const offset = this.#layout.codeOffset(symbol);
      if (offset === undefined) continue;
      const mark = symbol.name.lastIndexOf(HANDLER_MARK);
      if (mark >= 0) {
        checkHandler(elf, symbol);
        this.#handlers.push({ offset, array: symbol.name.slice(mark + HANDLER_MARK.length) });
      } else if (symbol.isGlobal) {
        this.#functions.set(symbol.name, offset);
      }
    }
  }

  #listing(): string {
    const names = [...this.#functions.keys()];
    if (names.length === 0) return 'It defines no function';
    const more = names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '';
    return `Its symbols are ${names.slice(0, MOST_LISTED).join(', ')}${more}`;
  }

  #patch(image: Buffer): void {
    const handler = this.#layout.jumpOffset(HANDLER_IMPORT);
    this.#handlers.forEach(({ offset }, i) => {
      image[offset] = 0xbe;
      image.writeUInt32LE(i + 1, offset + 1);
      image[offset + 5] = 0xe9;
      image.writeInt32LE(handler - (offset + PATCH_SIZE), offset + 6);
    });
  }

  /** Maps the object, and says how to call each symbol of `signatures`. */
  link(signatures: readonly [string, unknown][], settings: Settings): { code: Code; callees: Callee[] } {
    if (signatures.length === 0) {
      const [first = 'Class_Method'] = this.#functions.keys();
      const key = /^[a-z_$][\w$]*$/i.test(first) ? first : JSON.stringify(first);
      throw new LoadError(
        `the object does not say what types its functions have. ${this.#listing()}. If it comes from the ` +
          `public FluxSharp compiler, declare them, as in load(path, { signatures: { ${key}: 'int(int, int)' } })`,
      );
    }
    const declared = signatures.map(([label, text]) => {
      const offset = this.#functions.get(label);
      if (offset === undefined)
        throw new LoadError(`the object has no symbol '${label}'. ${this.#listing()}`);
      return { label, offset, ...parseSignature(label, text) };
    });
    const sites = [undefined, ...this.#handlers].map(
      (handler): Site => ({ kind: 'index', file: 0, line: 0, column: 0, name: handler?.array }),
    );
    const patch = (image: Buffer): void => this.#patch(image);
    const code = new NativeCode({ layout: this.#layout, foreign: true, sites, files: [], patch }, settings);
    const callees = declared.map(({ offset, ...signature }) => ({
      ...signature,
      code,
      address: code.base + offset,
      receiver: undefined,
      location: undefined,
    }));
    return { code, callees };
  }
}

// However it was assembled, a handler that exits has room for the patch up to the end of its system call.
function checkHandler({ sections }: ElfFile, symbol: ElfSymbol): void {
  const end = sections[symbol.section].bytes.subarray(symbol.value, symbol.value + 256).indexOf(SYSCALL);
  if (end < 0 || end + SYSCALL.length < PATCH_SIZE) {
    throw damaged(`'${symbol.name}' is not the handler of a bounds error that its name promises`);
  }
}

/** `module.exports` for these functions. */
export function foreignExports(callees: readonly Callee[]): object {
  return namespaceOf(callees.map((callee) => [callee.label, makeKernel(callee.label, callee)]));
}
