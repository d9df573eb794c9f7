using System;

// Adler-32, from RFC 1950.
public static class Adler32
{
    private const uint Modulus = 65_521;
    private const int MaxRun = 5552; // the most bytes before the sums could overflow

    public static uint Compute(ReadOnlySpan<byte> data, uint adler = 1)
    {
        uint a = adler & 0xFFFF, b = adler >> 16;
        while (data.Length > 0)
        {
            int run = Math.Min(data.Length, MaxRun);
            foreach (var value in data.Slice(0, run))
            {
                a += value;
                b += a;
            }
            a %= Modulus;
            b %= Modulus;
            data = data.Slice(run);
        }
        return b << 16 | a;
    }
}
