using System;

namespace Kernels;

/// <summary>The Mersenne Twister of Matsumoto and Nishimura.</summary>
public static class Mt19937
{
    #region Parameters
    private const int N = 624;
    private const int M = 397;
    private const uint MatrixA = 0x9908B0DFU;
    private const uint UpperMask = 0x80000000U;
    private const uint LowerMask = ~UpperMask;
    #endregion

    public static void Fill(uint seed, Span<uint> output)
    {
        uint[] mt = new uint[N];
        mt[0] = seed;
        for (int i = 1; i < N; i++)
            mt[i] = 1812433253U * (mt[i - 1] ^ (mt[i - 1] >> 30)) + (uint)i;

        int index = N;
        for (int n = 0; n < output.Length; n++)
        {
            if (index >= N)
            {
                Twist(mt);
                index = 0;
            }
            uint y = mt[index++];
            y ^= y >> 11;
            y ^= (y << 7) & 0x9D2C5680U;
            y ^= (y << 15) & 0xEFC60000U;
            output[n] = y ^ (y >> 18);
        }
    }

    private static void Twist(uint[] mt)
    {
        for (int i = 0; i < N; i++)
        {
            uint y = (mt[i] & UpperMask) | (mt[(i + 1) % N] & LowerMask);
            mt[i] = mt[(i + M) % N] ^ (y >> 1) ^ ((y & 1) != 0 ? MatrixA : 0);
        }
    }
}
