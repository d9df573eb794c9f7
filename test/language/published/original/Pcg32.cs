using System.Numerics;

namespace Kernels;

/// <summary>PCG32 (XSH RR), from O'Neill's paper.</summary>
public static class Pcg32
{
    private struct Generator
    {
        public ulong State { get; set; }
        public ulong Increment { get; init; }
    }

    private static uint Next(ref Generator g)
    {
        ulong old = g.State;
        g.State = unchecked(old * 6364136223846793005UL + g.Increment);
        uint shifted = (uint)(((old >> 18) ^ old) >> 27);
        return BitOperations.RotateRight(shifted, (int)(old >> 59));
    }

    public static uint[] Generate(ulong seed, ulong stream, int count)
    {
        Generator g = new() { Increment = (stream << 1) | 1 };
        Next(ref g);
        g.State += seed;
        _ = Next(ref g);

        var values = new uint[count];
        for (int i = 0; i < count; i++) values[i] = Next(ref g);
        return values;
    }
}
