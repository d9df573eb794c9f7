// Turns each kind of statement into a closure.
import { decoder, elementsOf, encoder } from './arrays';
import { binding } from './assignments';
import { initial } from './expressions';
import { block, converted, declare, expression, sequence, valueAs } from './nodes';
import { converter } from './numbers';
import { labelTest } from './patterns';

function declaration(node, scope) {
  const typeOf = ({ type, rank }) =>
    node.type === 'var' ? { ...node, type, shape: Array(rank ?? 0) } : node;
  if (node.passing) {
    const target = binding(node.value, scope);
    const alias = declare(scope, typeOf(target));
    return () => target.bind(alias);
  }
  const inferred = node.type === 'var' && expression(node.value, scope);
  const value = inferred ? converted(inferred, inferred.type, scope) : initial(node, scope);
  const cell = declare(scope, typeOf(inferred));
  if (node.modifiers.includes('const') && !cell.rank)
    Object.assign(cell, { isConstant: true, value: value() });
  return () => {
    cell.value = value();
  };
}

export const STATEMENTS = {
  evaluate({ value }, scope) {
    const { run } = expression(value, scope);
    return () => void run();
  },
  declare: declaration,
  block: ({ body }, scope) => block(body, scope),
  if(node, scope) {
    const test = valueAs('bool', node.test, scope);
    const [yes, no] = [block(node.yes, scope), block(node.no, scope)];
    return () => (test() ? yes() : no());
  },
  switch(node, outer) {
    const subject = expression(node.subject, outer);
    const scope = Object.create(outer);
    const sections = node.sections.map(({ labels, body }) => ({
      tests: labels.filter(Boolean).map((label) => labelTest(label, scope)),
      isDefault: labels.includes(undefined),
      run: sequence(body, scope),
    }));
    const fallback = sections.find(({ isDefault }) => isDefault);
    return () => {
      const value = subject.run();
      const signal = (sections.find(({ tests }) => tests.some((test) => test(value))) ?? fallback)?.run();
      return signal === 'break' ? undefined : signal;
    };
  },
  loop(node, outer) {
    const { spend } = outer.$machine;
    const scope = Object.create(outer);
    const start = sequence(node.start, scope);
    const test = node.test ? valueAs('bool', node.test, scope) : () => true;
    const [step, body] = [sequence(node.steps, scope), block(node.body, scope)];
    const run = () => {
      start();
      for (let going = node.testsLast || test(); going; going = test()) {
        spend(1);
        const signal = body();
        if (signal === 'break') return;
        if (signal === 'return') return signal;
        step();
      }
    };
    return node.isParallel ? () => outer.$machine.inParallel(run) : run;
  },
  foreach(node, outer) {
    const { spend } = outer.$machine;
    const array = expression(node.array, outer);
    const scope = Object.create(outer);
    const cell = declare(scope, node.item.type === 'var' ? { ...node.item, type: array.type } : node.item);
    const [decode, convert] = [decoder(array.type), converter(array.type, cell.type)];
    const body = block(node.body, scope);
    const encode = encoder(array.type);
    const referenceTo = (elements, at) => ({
      get value() {
        return decode(elements[at]);
      },
      set value(value) {
        elements[at] = encode(value);
      },
    });
    return () => {
      const elements = elementsOf(array.run());
      for (let at = 0; at < elements.length; at++) {
        spend(1);
        if (node.item.passing) cell.target = referenceTo(elements, at);
        else cell.value = convert(decode(elements[at]));
        const signal = body();
        if (signal === 'break') return;
        if (signal === 'return') return signal;
      }
    };
  },
  break: () => () => 'break',
  continue: () => () => 'continue',
  return(node, scope) {
    const machine = scope.$machine;
    const value = node.value && valueAs(scope.$result, node.value, scope);
    return () => {
      machine.returned = value?.();
      return 'return';
    };
  },
};
