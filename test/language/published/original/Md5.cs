using System;
using System.Buffers.Binary;
using System.Numerics;

namespace Kernels;

/// <summary>MD5, from RFC 1321.</summary>
public static class Md5
{
    private static readonly int[] Shifts = { 7, 12, 17, 22, 5, 9, 14, 20, 4, 11, 16, 23, 6, 10, 15, 21 };

    public static byte[] Hash(ReadOnlySpan<byte> message)
    {
        var sines = new uint[64];
        for (int i = 0; i < sines.Length; i++)
            sines[i] = (uint)(Math.Abs(Math.Sin(i + 1)) * 4294967296.0);

        var padded = new byte[(message.Length + 8) / 64 * 64 + 64];
        message.CopyTo(padded);
        padded[message.Length] = 0x80;
        BinaryPrimitives.WriteUInt64LittleEndian(padded.AsSpan(padded.Length - 8), (ulong)message.Length * 8);

        uint[] state = { 0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476 };
        for (int offset = 0; offset < padded.Length; offset += 64)
            Compress(state, padded.AsSpan(offset, 64), sines);

        var digest = new byte[16];
        for (int i = 0; i < 4; i++)
            BinaryPrimitives.WriteUInt32LittleEndian(digest.AsSpan(i * sizeof(uint)), state[i]);
        return digest;
    }

    private static void Compress(uint[] state, ReadOnlySpan<byte> block, uint[] sines)
    {
        uint a = state[0], b = state[1], c = state[2], d = state[3];
        for (int i = 0; i < 64; i++)
        {
            uint f;
            int g;
            switch (i >> 4)
            {
                case 0: f = (b & c) | (~b & d); g = i; break;
                case 1: f = (d & b) | (~d & c); g = (5 * i + 1) % 16; break;
                case 2: f = b ^ c ^ d; g = (3 * i + 5) % 16; break;
                default: f = c ^ (b | ~d); g = 7 * i % 16; break;
            }
            f += a + sines[i] + BinaryPrimitives.ReadUInt32LittleEndian(block.Slice(g * 4));
            (a, d, c) = (d, c, b);
            b += BitOperations.RotateLeft(f, Shifts[(i >> 4) * 4 + (i & 3)]);
        }
        state[0] += a;
        state[1] += b;
        state[2] += c;
        state[3] += d;
    }
}
