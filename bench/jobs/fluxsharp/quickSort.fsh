private void SortRange(Span<int32> values, int low, int high) {
    if (low >= high) return;
    int32 pivot = values[low + (high - low) / 2];
    int i = low, j = high;
    while (i <= j) {
        while (values[i] < pivot) i++;
        while (values[j] > pivot) j--;
        if (i <= j) {
            (values[i], values[j]) = (values[j], values[i]);
            i++;
            j--;
        }
    }
    SortRange(values, low, j);
    SortRange(values, i, high);
}

void quickSort(Span<int32> values) => SortRange(values, 0, values.Length - 1);
