byte xorBytes(byte[] data) {
    byte parity = 0;
    for (int i = 0; i < data.Length; i++) {
        parity ^= data[i];
    }
    return parity;
}
