using static System.Numerics.BitOperations;

/// SipHash-2-4, from the paper by Aumasson and Bernstein.
[Wrap32]
public static class SipHash
{
    public static ulong Hash(ReadOnlySpan<byte> key, ReadOnlySpan<byte> data)
    {
        if (key.Length != 16) throw new ArgumentException("The key must have 16 bytes.", nameof(key));

        ulong k0 = BinaryPrimitives.ReadUInt64LittleEndian(key);
        ulong k1 = BinaryPrimitives.ReadUInt64LittleEndian(key[8..]);
        ulong v0 = k0 ^ 0x736f6d6570736575, v1 = k1 ^ 0x646f72616e646f6d;
        ulong v2 = k0 ^ 0x6c7967656e657261, v3 = k1 ^ 0x7465646279746573;

        int32 whole = data.Length & ~7;
        for (int32 i = 0; i <= whole; i += sizeof(ulong))
        {
            ulong m;
            if (i < whole)
            {
                m = BinaryPrimitives.ReadUInt64LittleEndian(data.Slice(i, 8));
            }
            else
            {
                m = (ulong)data.Length << 56;
                for (int32 j = 0; i + j < data.Length; j++) m |= (ulong)data[i + j] << (8 * j);
            }
            v3 ^= m;
            Round(ref v0, ref v1, ref v2, ref v3);
            Round(ref v0, ref v1, ref v2, ref v3);
            v0 ^= m;
        }

        v2 ^= 0xff;
        for (int32 i = 0; i < 4; i++) Round(ref v0, ref v1, ref v2, ref v3);
        return v0 ^ v1 ^ v2 ^ v3;
    }

    private static void Round(ref ulong v0, ref ulong v1, ref ulong v2, ref ulong v3)
    {
        v0 += v1; v1 = RotateLeft(v1, 13) ^ v0; v0 = RotateLeft(v0, 32);
        v2 += v3; v3 = RotateLeft(v3, 16) ^ v2;
        v0 += v3; v3 = RotateLeft(v3, 21) ^ v0;
        v2 += v1; v1 = RotateLeft(v1, 17) ^ v2; v2 = RotateLeft(v2, 32);
    }
}
