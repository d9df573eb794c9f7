private void sort(int32[] values, int low, int high) {
    while (low < high) {
        int32 pivot = values[high];
        int cut = low;
        for (int i = low; i < high; i++) {
            if (values[i] < pivot) {
                { int32 kept = values[i]; values[i] = values[cut]; values[cut] = kept; }
                cut++;
            }
        }
        { int32 kept = values[cut]; values[cut] = values[high]; values[high] = kept; }
        sort(values, low, cut - 1);
        low = cut + 1;
    }
}

void sortWithSwap(int32[] values) => sort(values, 0, values.Length - 1);
