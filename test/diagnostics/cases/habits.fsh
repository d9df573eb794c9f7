int b[10];
int[,] c;
List<int> d;
int[2][2] m;
print(Math.Sqrr(2) + Math.Pi);
print(int.Parse("1"));
print(m.Count);
int e = int(2.5);
for (int x in m) { }
String s;
int X { get; set; }
printf("%d");
print(s ?? "none");
print(s?.Length);
class Named { string ToString() => "name"; }
print("it is " + new Named());
#[unsafe] for (int i = 0; i < 2; i++) m[i][i] = 1;
print(char_at("abc", 1) == "b");
struct Pair { int a; }
print(new Pair() == new Pair());
