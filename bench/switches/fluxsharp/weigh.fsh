int weigh(byte[] kinds) {
    int total = 0;
    foreach (byte kind in kinds) {
        total += kind switch { 0 => 31, 1 => 28, 2 => 7, 3 => 30, 4 => 19, 5 => 3, 6 => 44, 7 => 12, 8 => 90, 9 => 5, _ => 1 };
    }
    return total;
}
