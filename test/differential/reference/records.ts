// The evaluator's structs and classes. An instance is a plain object.
import { allocate, arrayOn, countOf, decoder } from './arrays';
import { TYPES } from './numbers';

export const isStatic = ({ modifiers }) => modifiers.includes('static') || modifiers.includes('const');

/** A field of open length only refers to its elements. */
const holdsElements = (shape) => shape[0] !== undefined;

/** What the evaluator asks about the records among the `members` of a file. */
export function recordsOf(members) {
  const recordNamed = (type) => members.find(({ kind, name }) => kind === 'record' && name === type);
  /** The parts of a tuple have their positions for names. */
  const fieldsOf = (type) =>
    type.parts?.map((part, name) => ({ name, type: part.type, shape: [] })) ??
    recordNamed(type).members.filter((node) => node.kind === 'declare' && !isStatic(node));

  /** The function that makes a value that is all zero. For a class, that is an object. */
  function zeroMaker({ type, shape: declared }) {
    const shape = declared.map((length) => length ?? 0);
    if (type === 'string') return () => null;
    if (type.parts && shape.length === 0) {
      const parts = type.parts.map((part) => zeroMaker({ type: part.type, shape: [] }));
      return () => parts.map((make) => make());
    }
    if (type in TYPES) {
      const zero = decoder(type)(0);
      return shape.length > 0 ? () => allocate(type, shape) : () => zero;
    }
    if (shape.length > 0) {
      const element = zeroMaker({ type, shape: [] });
      return () => arrayOn(Array.from({ length: countOf(shape) }, element), shape);
    }
    const isReference = (field) => recordNamed(field.type)?.keyword === 'class';
    const fields = fieldsOf(type).map((field) => [
      field.name,
      isReference(field) ? () => null : zeroMaker(field),
    ]);
    return () => Object.fromEntries(fields.map(([name, make]) => [name, make()]));
  }

  /** The function that copies a struct, with the arrays and the structs in it. */
  function copier(type) {
    const fields = fieldsOf(type).map(({ name, type: inner, shape }) => {
      const element = isAggregate(inner) ? copier(inner) : (value) => value;
      return [name, holdsElements(shape) ? ({ data }) => arrayOn(data.map(element), shape) : element];
    });
    if (type.parts) return (parts) => fields.map(([at, duplicate]) => duplicate(parts[at]));
    return (record) => Object.fromEntries(fields.map(([name, duplicate]) => [name, duplicate(record[name])]));
  }

  const isStruct = (type) => recordNamed(type)?.keyword === 'struct';
  const isAggregate = (type) => type.parts !== undefined || isStruct(type);

  /** The function that assigns a struct or a tuple to another in place, so that references to its fields stay good. */
  function overwriter(type) {
    const fields = fieldsOf(type).map(({ name, type: inner, shape }) => {
      const nested = isAggregate(inner) && overwriter(inner);
      const write = (holder, key, value) => {
        if (nested) nested(holder[key], value);
        else holder[key] = value;
      };
      if (!holdsElements(shape)) return (target, source) => write(target, name, source[name]);
      return (target, source) => {
        for (const [at, value] of source[name].data.entries()) write(target[name].data, at, value);
      };
    });
    return (target, source) => {
      for (const write of fields) write(target, source);
    };
  }

  return { recordNamed, isStruct, isAggregate, fieldsOf, zeroMaker, copier, overwriter };
}
