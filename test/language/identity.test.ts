// An instance has an identity even if its class has no fields.
import { beforeAll, expect, test } from 'vitest';
import { compile, load } from '../../dist';

let A = class {};
let inside = () => {};
beforeAll(() => {
  ({ A, inside } = load(
    compile(`class A {
      bool same(A o) => o == this;
      bool differs(A o) => this != o;
      bool relayed(A o) => same(o);
      bool deep(A o, int n) => n == 0 ? same(o) : deep(o, n - 1);
      bool mirrored(A o) => o.same(this);
      bool held(A o) { A mine = this; return mine == o; }
      bool exists() => this != null;
      A self() => this;
      bool returned(A o) => self() == o;
      int twice(int n) => 2 * n;
      int four(int n) => twice(twice(n));
    }
    bool inside() { A a = new A(), b = new A(); return a.same(a) && !a.same(b) && a != b; }`).object,
  ).exports);
});

test.for(['same', 'relayed', 'mirrored', 'held'])('%s tells an instance from another', async (name) => {
  const [a, b] = [new A(), new A()];
  expect([a[name](a), a[name](b), b[name](b)]).toEqual([true, false, true]);
  expect([await a[name].async(a), await a[name].async(b)]).toEqual([true, false]);
});

test('so do other ways to reach `this`', () => {
  const [a, b] = [new A(), new A()];
  expect([a.differs(a), a.differs(b)]).toEqual([false, true]);
  expect([a.deep(a, 3), a.deep(b, 3)]).toEqual([true, false]);
  expect([a.returned(a), b.returned(a), inside()]).toEqual([true, false, true]);
});

test('a method still runs without an instance: detached, or on the class', async () => {
  const a = new A();
  const { twice, four, same, exists } = a;
  expect([twice(2), four(2), A.twice(2), A.four(2)]).toEqual([4, 8, 4, 8]);
  expect([await four.async(2), await A.four.async(2)]).toEqual([8, 8]);
  expect([same(a), A.same(a), exists(), A.exists()]).toEqual([false, false, true, true]);
});
