/// `spare` is working space, as long as `values`.
void radixSort(Span<uint32> values, Span<uint32> spare) {
    Span<uint32> source = values, target = spare[..values.Length];
    Span<int> places = stackalloc int[256];
    for (int shift = 0; shift < 32; shift += 8) {
        places.Clear();
        foreach (uint32 value in source) places[(byte)(value >> shift)]++;
        int total = 0;
        foreach (ref int place in places) (place, total) = (total, total + place);
        foreach (uint32 value in source) target[places[(byte)(value >> shift)]++] = value;
        (source, target) = (target, source);
    }
}
