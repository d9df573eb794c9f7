// `switch`, patterns, enums, interpolated strings and `nameof`.
enum Color { Red, Green = 5, Blue, Last = Blue }
enum Wide : ulong { Top = ulong.MaxValue }
enum Small : sbyte { Low = -128, Next, }
[Flags] enum Access : byte { None = 0, Read = 1, Write = 1 << 1, All = Read | Write, Run = 8 }

class Machine {
    enum State { Idle, Busy }
    State state;
    string Step() {
        state = state == State.Idle ? State.Busy : State.Idle;
        return $"{state}";
    }
}

string Name(int n) {
    switch (n) {
        case 0: return "zero";
        case 1:
        case 2: return "few";
        case < 0: return "negative";
        case int.MaxValue: return "most";
        case var big when big % 1000 == 0: return $"{big / 1000}k";
        case 7:
        default: return "many";
        case 3 or 4: return "some";
    }
}
print($"{Name(0)} {Name(2)} {Name(-1)} {Name(int.MaxValue)}"); // => zero few negative most
print($"{Name(3000)} {Name(7)} {Name(9)} {Name(4)}"); // => 3k many many some

// `break` leaves the switch, and `continue` the loop round it.
string trace = "";
for (int i = 0; i < 6; i++) {
    switch (i) {
        case 0: continue;
        case 1:
            if (trace == "") break;
            trace += "never";
            break;
        case 2:
            for (;;) break;
            int kept = 7;
            trace += kept;
            break;
        case 3: {
            switch (trace.Length) { case 3: break; default: continue; }
            trace += "in";
            break;
        }
        case 4:
            kept = 9;
            trace += kept;
            break;
    }
    trace += ".";
}
print(trace); // => .7.in.9..

int[2][2] grid = {{1, 2}, {3, 4}};
int seen = 0;
foreach (int cell in grid) {
    switch (cell) { case 2: break; default: seen += cell; break; }
}
print(seen); // => 8

// The subject is evaluated once, and a guard cannot change it.
int n = 0;
switch (n++) { case 1: print("one"); break; case 0 when n++ > 5: break; case 0: print(n); break; } // => 2
switch (n) { }

int Word(string s) => s switch { "a" => 1, "é" or "" => 2, null => 3, _ => 4 };
print($"{Word("a")}{Word("é")}{Word("")}{Word(null)}{Word("a" + n)}"); // => 12234
int Digit(char c) => c switch {
    >= '0' and <= '9' => c - '0',
    (>= 'a' and <= 'f') => c - 'a' + 10,
    _ => throw new FormatException($"'{c}'"),
};
print(Digit('7') + Digit('f')); // => 22
byte level = n switch { 2 => 200, _ => 0 };
print(level + " " + n switch { 2 => 0.5, _ => 1 } + " " + (n > 1) switch { true => "y", false => "n" }); // => 200 0.5 y
print($"{n is 1 or 2} {n + 1 is not 3} {trace is null} {0.0 / 0 is double.NaN}"); // => true false false true
int Bit(bool b) { switch (b) { case false: return 0; case true: return 1; } }
print($"{Bit(true)}{Bit(false)}"); // => 10
uint32 huge = 0xFFFFFFFF;
print(huge switch { 0xFFFFFFFF => "all", _ => "not" }); // => all
print(n == 2 ? default : 1.5); // => 0

Color color = Color.Green;
color++;
print($"{color} {(int)color} {(Color)0} {(Color)3} {color - Color.Green} {color > Color.Red}"); // => Blue 6 Red 3 1 true
print($"{Wide.Top} {(ulong)Wide.Top} {(int)Small.Next} {default(Color)}"); // => Top 18446744073709551615 -127 Red
Access access = Access.Read | Access.Run;
print($"{access} {access.HasFlag(Access.All)} {(access & Access.Write) == 0}"); // => Read, Run false true
access |= Access.Write;
access &= ~Access.Run;
print(access.ToString() + " " + (Access)64 + " " + (Access)0); // => All 64 None
const Color FAVOURITE = Color.Blue;
Color[2] pair = {FAVOURITE, 0};
print(pair[0] switch { FAVOURITE => "mine", _ => "other" } + pair[1]); // => mineRed
print(new Machine().Step()); // => Busy

print($"{{{n}}} {$"{n}" + "\""} {(n > 1 ? "a" : "b")}{n}{n}\u0021{""}"); // => {2} 2" a22!
string Type<T>(T x) => nameof(T);
print($"{nameof(level)} {nameof(Color.Red)} {nameof(Name)} {Type(1)}"); // => level Red Name T

// None of the new words is reserved.
int case = 1, when = 2, is = 3, or = 4, where = 5, throw = 6, enum = 7;
case += when + is + or + where + throw + enum;
print(case); // => 28

// Spellings of the public compiler, and C#'s marks for null.
class Link { Link? next; string? label = "end"; }
Link? First(Link? link) => link!.next;
Link? head = new Link();
head.next = new Link();
string?[] none = {null};
serial_print(First(head)!.label.length + " " + string_length("é") + string_length(none[0]) + grid.length); // => 3 202
