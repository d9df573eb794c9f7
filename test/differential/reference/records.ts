// The evaluator's structs and classes. An instance is a plain object.
import { allocate, arrayOn, countOf, decoder } from './arrays';
import { TYPES } from './numbers';

export const isStatic = ({ modifiers }) => modifiers.includes('static') || modifiers.includes('const');

/** What the evaluator asks about the records among the `members` of a file. */
export function recordsOf(members) {
  const recordNamed = (type) => members.find(({ kind, name }) => kind === 'record' && name === type);
  const fieldsOf = (type) =>
    recordNamed(type).members.filter((node) => node.kind === 'declare' && !isStatic(node));

  /** The function that makes a value that is all zero. For a class, that is an object. */
  function zeroMaker({ type, shape }) {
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
      const element = recordNamed(inner)?.keyword === 'struct' ? copier(inner) : (value) => value;
      return [name, shape.length > 0 ? ({ data }) => arrayOn(data.map(element), shape) : element];
    });
    return (record) => Object.fromEntries(fields.map(([name, duplicate]) => [name, duplicate(record[name])]));
  }

  return { recordNamed, fieldsOf, zeroMaker, copier };
}
