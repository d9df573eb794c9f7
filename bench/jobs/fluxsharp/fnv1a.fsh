const uint32 OffsetBasis = 0x811C9DC5, Prime = 0x01000193;

[Wrap32]
uint32 fnv1a(ReadOnlySpan<byte> data) {
    uint32 hash = OffsetBasis;
    foreach (byte value in data) hash = (hash ^ value) * Prime;
    return hash;
}
