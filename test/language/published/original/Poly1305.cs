using System;
using System.Buffers.Binary;

namespace Kernels;

/// <summary>The Poly1305 authenticator of RFC 8439, in five limbs of 26 bits.</summary>
internal static class Poly1305
{
    private const uint Mask = (1u << 26) - 1;

    private static uint Load(ReadOnlySpan<byte> bytes, int offset) => BinaryPrimitives.ReadUInt32LittleEndian(bytes[offset..]);

    public static void Mac(ReadOnlySpan<byte> key, ReadOnlySpan<byte> message, Span<byte> tag)
    {
        ReadOnlySpan<uint> r = stackalloc uint[]
        {
            Load(key, 0) & 0x3ffffff,
            (Load(key, 3) >> 2) & 0x3ffff03,
            (Load(key, 6) >> 4) & 0x3ffc0ff,
            (Load(key, 9) >> 6) & 0x3f03fff,
            (Load(key, 12) >> 8) & 0x00fffff,
        };
        Span<uint> h = stackalloc uint[5];
        Span<ulong> d = stackalloc ulong[5];
        Span<byte> block = stackalloc byte[17];

        while (!message.IsEmpty)
        {
            int n = Math.Min(16, message.Length);
            block.Clear();
            message[..n].CopyTo(block);
            block[n] = 1;
            message = message[n..];

            for (int i = 0; i < 4; i++) h[i] += (Load(block, 3 * i) >> (2 * i)) & Mask;
            h[4] += Load(block, 13);

            for (int i = 0; i < 5; i++)
            {
                d[i] = 0;
                for (int j = 0; j < 5; j++)
                    d[i] += (ulong)h[j] * (j <= i ? r[i - j] : 5 * r[i + 5 - j]);
            }
            ulong carry = 0;
            for (int i = 0; i < 5; i++)
            {
                carry += d[i];
                h[i] = (uint)carry & Mask;
                carry >>= 26;
            }
            carry = h[0] + carry * 5;
            h[0] = (uint)carry & Mask;
            h[1] += (uint)(carry >> 26);
        }

        // h is at least 2^130 - 5 exactly when h + 5 carries out of the top limb.
        uint over = 5;
        foreach (uint limb in h) over = (over + limb) >> 26;

        ulong sum = h[0] + 5 * over;
        for (int i = 0; i < 4; i++)
        {
            sum += ((ulong)h[i + 1] << (26 - 6 * i)) + Load(key, 16 + 4 * i);
            BinaryPrimitives.WriteUInt32LittleEndian(tag[(4 * i)..], (uint)sum);
            sum >>= 32;
        }
    }
}
