const uint32 Modulus = 65521;
/// The sums of so many bytes still fit 32 bits.
const int MaxRun = 5552;

[Wrap32]
uint32 adler32(ReadOnlySpan<byte> data) {
    uint32 a = 1, b = 0;
    while (!data.IsEmpty) {
        int run = Math.Min(data.Length, MaxRun);
        foreach (byte value in data[..run]) {
            a += value;
            b += a;
        }
        a %= Modulus;
        b %= Modulus;
        data = data[run..];
    }
    return b << 16 | a;
}
