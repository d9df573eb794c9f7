private void swap<T>(ref T a, ref T b) { T kept = a; a = b; b = kept; }

private void sort(int32[] values, int low, int high) {
    while (low < high) {
        int32 pivot = values[high];
        int cut = low;
        for (int i = low; i < high; i++) {
            if (values[i] < pivot) {
                swap(ref values[i], ref values[cut]);
                cut++;
            }
        }
        swap(ref values[cut], ref values[high]);
        sort(values, low, cut - 1);
        low = cut + 1;
    }
}

void sortWithSwap(int32[] values) => sort(values, 0, values.Length - 1);
