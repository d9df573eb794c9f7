using System;

// Results that come through `out`.
ulong high = Math.BigMul(ulong.MaxValue, 0x8000000000000001, out ulong low);
print($"{high} {low}"); // => 9223372036854775808 9223372036854775807
print(Math.BigMul(long.MinValue, 6, out _)); // => -3
int[2] parts;
parts[0] = Math.DivRem(-17, 5, out parts[1]);
print($"{parts[0]} {parts[1]}"); // => -3 -2
print(Math.DivRem(parts[0], parts[1], out parts[0]) + " " + parts[0]); // => 1 -1

// Each argument is evaluated once, in order.
int calls = 0;
int next() => ++calls;
print(Math.Clamp(next(), next(), next()) + " " + calls); // => 2 3

// Spans are views, and ToArray copies.
int total(ReadOnlySpan<byte> data) {
    int sum = 0;
    for (; !data.IsEmpty; data = data.Slice(2)) sum += BitConverter.ToUInt16(data);
    return sum;
}
byte[] bytes = BitConverter.GetBytes((uint32)0x00020001);
print(total(bytes)); // => 3
Span<byte> tail = bytes.AsSpan(2);
byte[] kept = tail.ToArray();
print(kept.SequenceEqual(tail) + " " + kept.SequenceEqual(bytes) + " " + kept[..0].SequenceEqual(bytes[4..])); // => true false true
tail.Clear();
print($"{bytes[2]} {kept[0]} {kept.SequenceEqual(tail)} {kept.Contains(2)}"); // => 0 2 false true
kept.CopyTo(bytes, 1);
bytes.AsSpan().Reverse();
print(bytes.AsSpan().IndexOf(2) + " " + BitConverter.ToSingle(BitConverter.GetBytes(1.5f))); // => 2 1.5
double[] first = {0.0, double.NaN}, second = {-0.0, double.NaN};
print(first.SequenceEqual(second)); // => true

// An array of several dimensions counts row after row.
int[2][2] grid = {{1, 2}, {3, 4}};
Array.Clear(grid, 1, 2);
print($"{grid[0][0]}{grid[0][1]}{grid[1][0]}{grid[1][1]}"); // => 1004

char[] letters = {'é', 'b', 'a'};
Array.Sort(letters);
Console.WriteLine(new string(letters) + new string(letters, 1, 1)); // => abéb
Console.WriteLine(); // =>

// A class of the program hides the library's, which keeps its full name.
class MathF { static int Abs(int x) => 7; }
System.Console.WriteLine(MathF.Abs(-1) + System.MathF.Abs(-1)); // => 8
print(System.Numerics.BitOperations.PopCount((uint32)7).ToString()); // => 3
print(System.Buffers.Binary.BinaryPrimitives.ReverseEndianness((ushort)1)); // => 256
