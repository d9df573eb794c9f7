/// CRC-32, four bytes at a time. Each 256 entries of `table` advance those before them by one byte.
[Wrap32]
uint32 crc32(ReadOnlySpan<byte> data, uint32[1024] table) {
    uint32 crc = uint32.MaxValue;
    while (data.Length >= sizeof(uint32)) {
        crc ^= BinaryPrimitives.ReadUInt32LittleEndian(data);
        crc = table[768 + (byte)crc] ^ table[512 + (byte)(crc >> 8)] ^ table[256 + (byte)(crc >> 16)] ^ table[crc >> 24];
        data = data[sizeof(uint32)..];
    }
    foreach (byte value in data) crc = table[(byte)(crc ^ value)] ^ (crc >> 8);
    return ~crc;
}
