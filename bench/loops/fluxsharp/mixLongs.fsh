uint32 mixLongs(byte[] data) {
    ulong hash = 0;
    for (int i = 0; i + 8 <= data.Length; i += 8) {
        ulong word = (ulong)data[i] | ((ulong)data[i + 1] << 8) | ((ulong)data[i + 2] << 16)
            | ((ulong)data[i + 3] << 24) | ((ulong)data[i + 4] << 32) | ((ulong)data[i + 5] << 40)
            | ((ulong)data[i + 6] << 48) | ((ulong)data[i + 7] << 56);
        hash = (hash ^ word) * 0x100000001B3;
    }
    return (uint32)(hash >> 32);
}
