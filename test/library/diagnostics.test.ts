import { expect, test } from 'vitest';
import { check } from '../passes/pipeline';
import { thrown } from '../support/thrown';

const inFunction = (body) =>
  `const byte[] TABLE = {1, 2, 3, 4};
  void f(uint32 a, uint32 b, int32 n, byte c, byte[] data, int32[] numbers, string[] names) { ${body} }`;

test.each([
  'print((a * 2654435761) >> 22);',
  'print(a - 48 < 10);',
  'print((a + b) / 3);',
  'print(~a % 10);',
  'print((a << 5 | b) == b);',
  'print((n > 0 ? a + b : a) >> 1);',
  'print(Math.Min(a + b, b));',
  'print(BitOperations.TrailingZeroCount(a & b));',
  'print(BinaryPrimitives.ReverseEndianness(a ^ b));',
])('%s is warned of, until it has [Wrap32]', (body) => {
  const { warnings } = check(inFunction(body));
  expect(warnings).toMatchObject([
    {
      message: expect.stringContaining("'[Wrap32]'"),
      suggestion: expect.stringContaining("put '[Wrap32]' before the function"),
    },
  ]);
  expect(check(inFunction(body).replace('void f', '[Wrap32] void f')).warnings).toEqual([]);
});

test.each([
  'print((a ^ b) >> 3);',
  'print(((a * b) & 0xFFFF) >> 3);',
  'print((uint32)(a * b) >> 3);',
  'print(((long)a * b) >> 32);',
  'print((c * c + 1) >> 3);',
  'print(a + b);',
  'print(BitOperations.TrailingZeroCount(a) + BitOperations.TrailingZeroCount(8));',
  'print(BitOperations.PopCount(Math.Max(a, b)));',
])('%s has no warning', (body) => {
  expect(check(inFunction(body)).warnings).toEqual([]);
});

test.each([
  'uint32 x = a * b + 1;',
  'int32 x = Math.Abs(n);',
  'uint32 x = BitOperations.RotateLeft(a ^ b, 7);',
  'BinaryPrimitives.WriteUInt32BigEndian(data, a + b);',
])('the error in %s names [Wrap32], which mends it', (body) => {
  const { diagnostics } = thrown(() => check(inFunction(body)));
  expect(diagnostics).toMatchObject([
    { suggestion: expect.stringContaining("or put '[Wrap32]' before the function") },
  ]);
  expect(check(inFunction(body).replace('void f', '[Wrap32] void f')).warnings).toEqual([]);
});

test.each([
  ['BitOperations.PopCount(n);', "'BitOperations.PopCount' takes an unsigned integer, but found 'int32'"],
  ['BitConverter.ToInt32(numbers, 0);', "expected 'byte[]', but found 'int32[]'"],
  ['BitConverter.GetBytes(c);', "'BitConverter.GetBytes' takes a number of 16 bits or more, but got 'byte'"],
  [
    'BinaryPrimitives.WriteInt16BigEndian(TABLE.AsSpan(1), 1);',
    "'TABLE' is a constant, so it cannot be changed",
  ],
  ['Array.Sort(TABLE, 0, 2);', "'TABLE' is a constant, so it cannot be changed"],
  ['Buffer.BlockCopy(data, 0, TABLE, 0, 1);', "'TABLE' is a constant, so it cannot be changed"],
  ['Array.Sort(names);', "'Array.Sort' takes an array of numbers, but got 'string[]'"],
  [
    'Array.Copy(data, numbers, 1);',
    "'Array.Copy' takes a target of 'byte', like its source, but got 'int32[]'",
  ],
  ['data.SequenceEqual(numbers);', "'SequenceEqual' takes an array of 'byte', but got 'int32[]'"],
  ['Math.Max(a, "b");', "expected a number, but found 'string'"],
  ['MathF.Sqrt(0.1);', "expected 'float', but found 'double'"],
  ['Math.Round(1.5, 1, 2);', "expected a member of 'MidpointRounding', but found 'int'"],
  ['Math.Log(1, 2, 3);', "'Math.Log' takes 1 or 2 arguments, but got 3"],
  ['Math.DivRem(n, n, n);', "the parameter 'result' is 'out'"],
  ['Math.BigMul(n, n, out n);', "'out' needs exactly 'long', but found 'int32'"],
  ['data.Slice(1, 2, 3);', "'Slice' takes a start and perhaps a count, but got 3 arguments"],
  ['System.Numerics;', "there is no 'System.Numerics'"],
])('%s is refused', (body, message) => {
  expect(thrown(() => check(inFunction(`var x = 0; ${body}`))).diagnostics).toMatchObject([{ message }]);
});
