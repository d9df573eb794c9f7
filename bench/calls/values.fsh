// Next to no work, for each kind of value that JavaScript can pass or get.

struct Point { double x; double y; }

int buffers(byte[] a, byte[] b) => a[0] + b[0];
int strings(string a, string b) => a.Length + b.Length;
int optional(int a, int b = 2) => a + b;
double across(Point from, Point to) => to.x - from.x;
Point point(double x) { Point p; p.x = x; return p; }
(int, int) divide(int a, int b) => (a / b, a % b);
double first(Point[] points) => points[0].x;
byte[] digest(byte[] data) { byte[] result = new byte[32]; result[0] = data[0]; return result; }
double head(float[] values) => values[0];
double head(double[] values) => values[0];

class Counter { int count; }
