uint32 fnv1a(byte[] data) {
    uint32 hash = 0x811C9DC5;
    foreach (byte value in data) {
        hash ^= value;
        hash *= 0x01000193;
    }
    return hash;
}
