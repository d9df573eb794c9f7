// What C# puts round a kernel: namespaces, modifiers, inner types, properties and attributes.
#nullable enable
using static System.Math;
using static Shapes.Units;

namespace Shapes {
    #region Types
    internal static class Units { public const int Dozen = 12; public static int Twice(int x) => 2 * x; }

    [Wrap32]
    internal sealed class Outer {
        private const uint32 Top = 0x80000000;
        private static int Secret() => 7;
        private readonly struct Inner {
            public readonly uint32 Doubled => Top * 2 + 1;
            public int Told() => Secret();
        }
        [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
        public static string Show() => new Inner().Doubled + " " + new Inner().Told();
    }
    #endregion

    ref struct Cell {
        int half;
        public int Tag { get; init; }
        public int Reads { get; private set; } = 10;
        public int Whole { get { Reads++; return 2 * half; } set => half = value / 2; }
        public static ReadOnlySpan<sbyte> Steps => [-1, 1];
        public static int[] Fresh => [1, 2];
        public static int Shared { get; set; }
    }
}

class Box { public Cell Cell; public int[] Items { get => items; set => items = value; } int[] items; }

print(Outer.Show()); // => 1 7
print(Max(Dozen, Twice(7)) + " " + Floor(PI)); // => 14 3

Cell cell = new() { Tag = 3, Whole = 9 };
print(cell.Tag + " " + cell.Whole + " " + cell.Reads); // => 3 8 11
print((cell.Whole += 5) + " " + cell.Whole++ + " " + ++cell.Whole); // => 13 12 13
Cell[] cells = [new(), new Cell { Whole = 4 }];
int next = 1;
cells[next--].Whole *= 3;
print(cells[1].Whole + " " + next); // => 12 0
Cell.Fresh[0] = 5;
Cell.Shared += Cell.Steps[0];
print(Cell.Fresh[0] + " " + Cell.Shared); // => 1 -1
Box box = new() { Cell = new() { Tag = 1 }, Items = [4, 5] };
print(box.Cell.Tag + box.Items[1]); // => 6

// Collection expressions
int[] joined(int[] a, int[] b) => [0, ..a, ..b, 9];
int[,] grid = [[1, 2], [3, 4],];
int[] row = joined([1, 2], []);
print(row.Length + " " + row[2] + row[3] + grid[1, 0]); // => 4 293
row = [..row[1..], ..grid[1]];
print(row.Length + " " + row[^1]); // => 5 4
string kind(int[] a) => "array";
string kind(Cell c) => "cell";
print(kind([1]) + " " + kind(new())); // => array cell

// Named arguments and params
string line(int from, int to = 9, int step = 1) => $"{from} {to} {step}";
print(line(1, step: 2) + ", " + line(to: next, from: 5) + ", " + line(from: 1, 2)); // => 1 9 2, 5 0 1, 1 2 1
int total(int start, params int[] rest) { foreach (int x in rest) start += x; return start; }
print($"{total(1)} {total(1, 2)} {total(1, 2, 3)} {total(0, row)} {total(0, [7])}"); // => 1 3 6 19 7

print(sizeof(short) + " " + sizeof(int) + " " + sizeof(Cell)); // => 2 8 24
print(((byte, int))(300, 2.5)); // => (44, 2)
print(uint32.RotateLeft(0x80000001, 1) + " " + int32.RotateRight(1, 1) + " " + byte.Max(1, 2)); // => 3 -2147483648 2
print(int32.PopCount(-1) + " " + long.LeadingZeroCount(1) + " " + int32.Clamp(9, 0, 5)); // => 32 63 5
print("[" + " \t a b\u3000".Trim() + "|" + "éaéé".TrimEnd('é') + "|" + "xyax".TrimStart('y', 'x') + "|" + "  ".Trim() + "]"); // => [a b|éa|ax|]
print("aé😀".ToCharArray().Length + " " + "aé😀".ToCharArray()[2]); // => 3 😀

var text = new StringBuilder("é").Append(1.5).Append('-', 20).Append(true);
text.Length -= 22;
print(text.Append((byte)7).ToString() + text.Length); // => é1.5--77

// None of the new words is reserved.
int namespace = 1, params = 2, internal = 3, get = 4, sealed = 5, checked = 6;
print(namespace + params * internal - get + sealed + checked); // => 14
