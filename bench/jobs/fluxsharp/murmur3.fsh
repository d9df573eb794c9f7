[Wrap32]
uint32 scramble(uint32 word) {
    word *= 0xCC9E2D51;
    word = BitOperations.RotateLeft(word, 15);
    word *= 0x1B873593;
    return word;
}

/// MurmurHash3, in its 32-bit form.
[Wrap32]
uint32 murmur3(byte[] data, uint32 seed) {
    uint32 hash = seed;
    int blocks = data.Length / 4;
    for (int block = 0; block < blocks; block++) {
        hash ^= scramble(BinaryPrimitives.ReadUInt32LittleEndian(data.AsSpan(block * 4)));
        hash = BitOperations.RotateLeft(hash, 13) * 5 + 0xE6546B64;
    }
    uint32 tail = 0;
    for (int i = data.Length - 1; i >= blocks * 4; i--) {
        tail = (tail << 8) | data[i];
    }
    hash ^= scramble(tail);
    hash ^= (uint32)data.Length;
    hash ^= hash >> 16;
    hash *= 0x85EBCA6B;
    hash ^= hash >> 13;
    hash *= 0xC2B2AE35;
    hash ^= hash >> 16;
    return hash;
}
