void cappedAdd(int32[] stock, int32[] delivered, int32 cap) {
    for (int i = 0; i < stock.Length; i++) {
        stock[i] = stock[i] + delivered[i] > cap ? cap : (int32)(stock[i] + delivered[i]);
    }
}
