// The verifier names the pass that breaks a rule of the IR.
import { expect, test } from 'vitest';
import { toC } from '../../dist/compiler';
import { verifyModule } from '../../dist/compiler/tree/ir/verify';
import { mapStatements } from '../../dist/compiler/tree/ir/walk';
import { check } from './pipeline';

const SOURCE = `int down(int n) => n > 0 ? down(n - 1) : 0;
int f(int32[] a, int n) {
  int sum = down(n);
  for (int i = 0; i < n; i++) { sum += a[i]; a[i] = 1; }
  return sum;
}`;

/** Damage to each statement of one kind in `f`. */
const each = (kind, change) => (f) => {
  f.body = mapStatements(f.body, (it) => (it.kind === kind ? change(it, f) : it));
};
const ending = (end) => (f) => {
  f.body = { ...f.body, end: { values: [], ...end } };
};

function verifyDamaged(damage) {
  toC(check(SOURCE), {
    after(pass, module) {
      if (pass !== 'count-loops') return;
      damage(
        module.procedures.find(({ name }) => name === 'f'),
        module,
      );
      verifyModule(module, 'a faulty pass');
    },
  });
}

test('it accepts what the passes make', () => {
  expect(() => verifyDamaged(() => {})).not.toThrow();
});

test.for([
  ['is used where it is not visible', each('load', () => undefined)],
  [
    'a value is defined twice',
    each('load', (it, f) => ({ ...it, variable: f.parameters[1], place: { ...it.place, type: f.result } })),
  ],
  [
    'a range lies outside its type',
    each('load', (it) => ({ ...it, variable: { ...it.variable, range: { min: 0n, max: 2n ** 31n } } })),
  ],
  ['a place has (int), and needs (int32)', each('store', (it, f) => ({ ...it, value: f.parameters[1] }))],
  ['a branch has (int), and needs (bool)', each('if', (it, f) => ({ ...it, condition: f.parameters[1] }))],
  ['a check lacks an operand', each('check', (it) => ({ ...it, operands: it.operands.slice(1) }))],
  ['a call has (), and needs (int)', each('call', (it) => ({ ...it, args: [] }))],
  ["'down' is called, but gone", each('call', (it) => ({ ...it, callee: { ...it.callee } }))],
  ['a jump leads nowhere', each('block', (it) => ({ ...it, label: { name: 'other' } }))],
  ["a loop's start has (), and needs (int)", each('counted', (it) => ({ ...it, initial: [] }))],
  ['a counter has (int, int, int32[])', each('counted', (it, f) => ({ ...it, end: f.parameters[0] }))],
  [
    'a yield has (), and needs (int)',
    each('counted', (it) => ({ ...it, body: { ...it.body, end: { kind: 'yield', values: [] } } })),
  ],
  ['a return has (), and needs (int)', ending({ kind: 'return' })],
  ['a yield leads nowhere', ending({ kind: 'yield' })],
])('it says: %s', ([rule, damage]) => {
  expect(() => verifyDamaged(damage)).toThrow("internal error after 'a faulty pass', in 'f': ");
  expect(() => verifyDamaged(damage)).toThrow(rule);
});

test('it misses a procedure that an entry needs', () => {
  const drop = (f, module) => {
    module.procedures = module.procedures.filter((it) => it !== f);
  };
  expect(() => verifyDamaged(drop)).toThrow('an entry has lost its procedure');
});

test('the pipeline runs it after a pass, if asked to', () => {
  const after = (pass, { procedures }) => {
    if (pass === 'place-storage') ending({ kind: 'return' })(procedures.find(({ name }) => name === 'f'));
  };
  expect(() => toC(check(SOURCE), { after, verify: true })).toThrow("internal error after 'choose-variants'");
});
