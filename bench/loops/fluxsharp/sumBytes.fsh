uint32 sumBytes(byte[] data) {
    uint32 total = 0;
    for (int i = 0; i < data.Length; i++) {
        total += data[i];
    }
    return total;
}
