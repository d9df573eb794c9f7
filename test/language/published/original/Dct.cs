using System;

namespace Kernels;

/// <summary>The forward 8 by 8 DCT of JPEG, from ITU-T T.81, A.3.3.</summary>
public static class Dct
{
    private const int Size = 8;
    private static readonly double InverseRoot2 = 1 / Math.Sqrt(2);

    public static short[] Forward(ReadOnlySpan<byte> samples)
    {
        var basis = new double[Size, Size];
        for (int u = 0; u < basis.GetLength(0); u++)
            for (int x = 0; x < basis.GetLength(1); x++)
                basis[u, x] = 0.5 * (u == 0 ? InverseRoot2 : 1) * Math.Cos((2 * x + 1) * u * Math.PI / (2 * Size));

        double[][] rows = new double[Size][];
        for (int y = 0; y < Size; y++)
        {
            rows[y] = new double[Size];
            for (int u = 0; u < Size; u++)
                for (int x = 0; x < Size; x++)
                    rows[y][u] += (samples[y * Size + x] - 128) * basis[u, x];
        }

        var coefficients = new short[Size * Size];
        for (int v = 0; v < Size; v++)
        {
            for (int u = 0; u < Size; u++)
            {
                var sum = 0d;
                for (int y = 0; y < Size; y++) sum += rows[y][u] * basis[v, y];
                coefficients[v * Size + u] = (short)Math.Round(sum);
            }
        }
        return coefficients;
    }
}
