bool isDigit(byte c) => c >= '0' && c <= '9';

/// Reads rows of decimal numbers, and returns how many numbers there are, or -1 at anything else.
int parseCsv(byte[] text, double[] numbers) {
    int count = 0;
    int at = 0;
    while (at < text.Length) {
        bool negative = text[at] == '-';
        if (negative) at++;
        int digits = 0;
        int divisor = 1;
        while (at < text.Length && isDigit(text[at])) {
            digits = digits * 10 + (text[at++] - '0');
        }
        if (at < text.Length && text[at] == '.') {
            at++;
            while (at < text.Length && isDigit(text[at])) {
                digits = digits * 10 + (text[at++] - '0');
                divisor *= 10;
            }
        }
        numbers[count++] = (double)(negative ? -digits : digits) / (double)divisor;
        if (at < text.Length && text[at] == '\r') at++;
        if (at < text.Length && text[at] != ',' && text[at] != '\n') return -1;
        at++;
    }
    return count;
}
