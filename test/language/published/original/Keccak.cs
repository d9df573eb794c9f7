using System;
using System.Numerics;

namespace Kernels;

/// <summary>SHA3-256 over Keccak-f[1600], from FIPS 202.</summary>
public static class Keccak
{
    private const int Rate = 136;

    private static ReadOnlySpan<byte> Rho => [1, 3, 6, 10, 15, 21, 28, 36, 45, 55, 2, 14, 27, 41, 56, 8, 25, 43, 62, 18, 39, 61, 20, 44];
    private static ReadOnlySpan<byte> Pi => [10, 7, 11, 17, 18, 3, 5, 16, 8, 21, 24, 4, 15, 23, 19, 13, 12, 2, 20, 14, 22, 9, 6, 1];

    private static readonly ulong[] RoundConstants = BuildRoundConstants();

    private static ulong[] BuildRoundConstants()
    {
        var constants = new ulong[24];
        byte lfsr = 1;
        for (int round = 0; round < 24; round++)
        {
            for (int j = 0; j < 7; j++)
            {
                if ((lfsr & 1) != 0) constants[round] |= 1UL << ((1 << j) - 1);
                lfsr = (byte)((lfsr & 0x80) != 0 ? (lfsr << 1) ^ 0x71 : lfsr << 1);
            }
        }
        return constants;
    }

    private static void Permute(Span<ulong> a)
    {
        Span<ulong> c = stackalloc ulong[5];
        foreach (ulong rc in RoundConstants)
        {
            for (int x = 0; x < 5; x++)
                c[x] = a[x] ^ a[x + 5] ^ a[x + 10] ^ a[x + 15] ^ a[x + 20];
            for (int x = 0; x < 5; x++)
            {
                ulong d = c[(x + 4) % 5] ^ BitOperations.RotateLeft(c[(x + 1) % 5], 1);
                for (int y = 0; y < 25; y += 5) a[y + x] ^= d;
            }

            ulong carried = a[1];
            for (int t = 0; t < 24; t++)
                (carried, a[Pi[t]]) = (a[Pi[t]], BitOperations.RotateLeft(carried, Rho[t]));

            for (int y = 0; y < 25; y += 5)
            {
                a.Slice(y, 5).CopyTo(c);
                for (int x = 0; x < 5; x++)
                    a[y + x] = c[x] ^ (~c[(x + 1) % 5] & c[(x + 2) % 5]);
            }
            a[0] ^= rc;
        }
    }

    public static byte[] Sha3_256(ReadOnlySpan<byte> message)
    {
        Span<ulong> state = stackalloc ulong[25];
        state.Clear();
        int position = 0;
        foreach (byte b in message)
        {
            state[position >> 3] ^= (ulong)b << (8 * (position & 7));
            if (++position == Rate)
            {
                Permute(state);
                position = 0;
            }
        }
        state[position >> 3] ^= 0x06UL << (8 * (position & 7));
        state[(Rate - 1) >> 3] ^= 0x80UL << 56;
        Permute(state);

        var digest = new byte[32];
        for (int i = 0; i < digest.Length; i++)
            digest[i] = (byte)(state[i >> 3] >> (8 * (i & 7)));
        return digest;
    }
}
