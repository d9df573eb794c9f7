int packBits(byte[] values, byte[] output) {
    int pending = 0, count = 0, n = 0;
    void put(int bits, int width) {
        pending |= bits << count;
        count += width;
        if (count < 8) return;
        output[n++] = (byte)pending;
        pending >>= 8;
        count -= 8;
    }
    foreach (byte value in values) {
        put(value & 7, 3);
        put(value >> 6, 2);
    }
    return n;
}
