// How much memory a value takes. The rules are those of the x86-64 C ABI, so the generated C agrees.

import type { RecordType, Type } from './types';
import { isOpen, viewWords } from './views';

interface Layout {
  readonly size: number;
  readonly alignment: number;
  /** Whether it contains a string, a view or an object reference, which may point into the arena. */
  readonly holdsReference: boolean;
}

const records = new WeakMap<RecordType, Layout>();

const alignUp = (offset: number, alignment: number): number => Math.ceil(offset / alignment) * alignment;
const scalar = (size: number, holdsReference = false): Layout => ({ size, alignment: size, holdsReference });

/** The layout of a variable of this type. That of an array of open length holds a view. */
export function layoutOf(type: Type): Layout {
  switch (type.kind) {
    case 'integer':
      return scalar(type.bits / 8);
    case 'float':
      return scalar(type.name === 'float' ? 4 : 8);
    case 'vector':
      return { ...scalar(8), size: type.bits / 8 };
    case 'bool':
    case 'void':
      return scalar(1);
    case 'char':
      return scalar(4);
    case 'string':
    case 'class':
      return scalar(8, true);
    case 'struct':
      return recordLayout(type);
    case 'array': {
      if (isOpen(type)) return { size: 8 * viewWords(type), alignment: 8, holdsReference: true };
      const element = layoutOf(type.element);
      return {
        ...element,
        size: type.shape.reduce<number>((size, length) => size * (length ?? 0), element.size),
      };
    }
  }
}

/** Where each field of a record starts. */
export function offsetsOf({ fields }: RecordType): number[] {
  let end = 0;
  return fields.map(({ type }) => {
    const { size, alignment } = layoutOf(type);
    end = alignUp(end, alignment) + size;
    return end - size;
  });
}

/** The layout of a struct or of an instance of a class, once its fields are resolved. Never empty. */
export function recordLayout(type: RecordType): Layout {
  let layout = records.get(type);
  if (layout === undefined) {
    let size = 0;
    let alignment = 1;
    let holdsReference = false;
    for (const field of type.fields) {
      const part = layoutOf(field.type);
      size = alignUp(size, part.alignment) + part.size;
      alignment = Math.max(alignment, part.alignment);
      holdsReference ||= part.holdsReference;
    }
    layout = { size: alignUp(Math.max(size, 1), alignment), alignment, holdsReference };
    records.set(type, layout);
  }
  return layout;
}
