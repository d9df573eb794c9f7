uint32 readLittle(byte[] data, int at) =>
    (uint32)(data[at] | (data[at + 1] << 8) | (data[at + 2] << 16) | (data[at + 3] << 24));

/// CRC-32, four bytes at a time. Each 256 entries of `table` advance those before them by one byte.
uint32 crc32(byte[] data, uint32[1024] table) {
    uint32 crc = 0xFFFFFFFF;
    int i = 0;
    for (; i + 4 <= data.Length; i += 4) {
        crc ^= readLittle(data, i);
        crc = (uint32)(table[768 + (crc & 0xFF)] ^ table[512 + ((crc >> 8) & 0xFF)]
            ^ table[256 + ((crc >> 16) & 0xFF)] ^ table[crc >> 24]);
    }
    for (; i < data.Length; i++) {
        crc = (uint32)(table[(crc ^ data[i]) & 0xFF] ^ (crc >> 8));
    }
    return (uint32)~crc;
}
