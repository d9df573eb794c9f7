void swap(int32[] values, int i, int j) {
    int32 held = values[i];
    values[i] = values[j];
    values[j] = held;
}

void sortRange(int32[] values, int low, int high) {
    if (low >= high) return;
    int32 pivot = values[low + (high - low) / 2];
    int i = low;
    int j = high;
    while (i <= j) {
        while (values[i] < pivot) i++;
        while (values[j] > pivot) j--;
        if (i <= j) {
            swap(values, i, j);
            i++;
            j--;
        }
    }
    sortRange(values, low, j);
    sortRange(values, i, high);
}

void quickSort(int32[] values) {
    sortRange(values, 0, values.Length - 1);
}
