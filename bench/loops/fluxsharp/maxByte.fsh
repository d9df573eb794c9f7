byte maxByte(byte[] data) {
    byte most = 0;
    foreach (byte value in data) {
        if (value > most) most = value;
    }
    return most;
}
