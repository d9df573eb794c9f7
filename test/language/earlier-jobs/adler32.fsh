uint32 adler32(byte[] data) {
    uint32 a = 1;
    uint32 b = 0;
    // The sums of 5552 bytes still fit 32 bits.
    for (int start = 0; start < data.Length; start += 5552) {
        int end = min(start + 5552, data.Length);
        for (int i = start; i < end; i++) {
            a += data[i];
            b += a;
        }
        a %= 65521;
        b %= 65521;
    }
    return (uint32)((b << 16) | a);
}
