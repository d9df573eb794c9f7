int totalCents(double[] prices) {
    int total = 0;
    for (int i = 0; i < prices.Length; i++) {
        total += (int)(prices[i] * 100);
    }
    return total;
}
