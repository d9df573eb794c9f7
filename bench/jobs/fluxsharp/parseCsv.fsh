/// Reads rows of decimal numbers, and returns how many numbers there are, or -1 at anything else.
int parseCsv(ReadOnlySpan<byte> text, Span<double> numbers) {
    int count = 0, at = 0;
    while (at < text.Length) {
        bool negative = text[at] == '-';
        if (negative) at++;
        int digits = 0, divisor = 1;
        while (at < text.Length && char.IsAsciiDigit((char)text[at])) {
            digits = digits * 10 + (text[at++] - '0');
        }
        if (at < text.Length && text[at] == '.') {
            at++;
            while (at < text.Length && char.IsAsciiDigit((char)text[at])) {
                digits = digits * 10 + (text[at++] - '0');
                divisor *= 10;
            }
        }
        numbers[count++] = (double)(negative ? -digits : digits) / divisor;
        if (at < text.Length && text[at] == '\r') at++;
        if (at < text.Length && (char)text[at] is not (',' or '\n')) return -1;
        at++;
    }
    return count;
}
