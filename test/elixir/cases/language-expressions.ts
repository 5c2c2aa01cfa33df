const lines = String.raw`
a = %{b: 1, d: 3}; {a.b + 1, a.b - 1, a.b+1, a.b..a.d}
for x <- ~w(a b) do x end
x = 1; {{x = 2, x}, x}
x = 1; if true, do: (x = 2; x); x
x = 1; f = fn -> x end; x = 2; {f.(), x}
exception = 1; try do raise "a" rescue RuntimeError -> exception end
{to_string(<<255>>), "a#{<<255>>}", "#{<<195>>}#{<<169>>}"}
x = 1; {^x, y, y} = {1, 2, 2}; y
{y, y} = {1, 1.0}
[a, b | c] = [1, 2, 3]; {a, b, c}
key = "k"; %{^key => v, 1 => [_]} = %{"k" => 1, 1 => [2]}; v
"ab" <> rest = "abc"; rest
<<n, text::binary-size(n), c::utf8, rest::binary>> = <<2, "abéz">>; {text, c, rest}
<<a::16-little, b::signed>> = <<1, 2, 255>>; {a, b}
for x <- [1, 2, 3], do: (case x do y when y == 1 when y == 2 -> y; _ -> 0 end)
for x when x == 1 when x == 2 <- [1, 2, 3], do: x
for <<c::utf8 <- "aé">>, do: c
for <<1, x <- <<1, 2, 3, 4, 1, 5, 1>> >>, do: x
for <<1::16, x <- <<0, 1, 2, 3, 4, 1, 0, 1, 9>> >>, do: x
for <<x, x <- <<1, 2, 3, 3, 4, 4>> >>, do: x
for <<x, "," <- "a,b;c,">>, do: x
for <<"é", x::utf8 <- "éaxbéc">>, do: x
for <<"é"::utf8, x::utf8 <- "éaxbéc">>, do: x
for <<?é::utf8, x::utf8 <- "éaxbéc">>, x != ?a, do: x
for <<x::utf8 <- <<97, 255, 98>> >>, do: x
for <<n, 0, text::binary-size(n) <- <<1, 0, 97, 2, 1, 98, 99, 1, 0, 100>> >>, do: text
for y <- [1, 3], <<^y, x <- <<1, 2, 3, 4, 1, 5, 3, 9>> >>, do: x
for <<x <- Function.identity(5)>>, do: x
for x <- 1..3, y <- 1..x, x + y > 3, into: %{}, do: {x, y}
for {:ok, x} <- [ok: 1, error: 2, ok: 1], uniq: true, do: x
for x <- 1..4, reduce: 0 do total when x > 2 -> total + x; total -> total end
with {:ok, a} <- {:ok, 1}, b = a + 1, 3 <- b do b else 2 -> :two end
with 1 <- 2 do 1 else 3 -> 3 end
cond do nil -> 1; x = 2 -> x end
cond do nil -> 1 end
try do 1 rescue _ -> 0 else 1 -> :one after :ignored end
try do exit(:a) catch :exit, reason -> reason end
try do 1 catch _ -> 0 else 2 -> 2 end
[1, 2] ++ [3] |> length() == 3
[1] |> hd |> Kernel.+(1) |> then(&(&1 * 2))
{(&{&2, &1}).(1, 2), (&+/2).(1, 2), (& &1).(3), (&String.upcase/1).("a")}
{~s(a#{1}\n), ~S(a#{1}\n), ~w(a b)a, 'a#{1}', ?a, ?\n, ~D[2020-01-02]}
{2 ** 70 + 1, 9007199254740992 + 1, -2 ** 2, 0xFF, 0b11, 1_000, 1.0e3}
Enum.sort(["a", [], {}, %{}, :a, 1.5, 1, nil])
case 1 do x when hd(x) -> 1; _ -> 2 end
data = %{a: %{b: 1}}; update_in(data.a[:b], &(&1 + 1))
`
  .trim()
  .split("\n");

const longBody = Array(60).fill("Enum.sum([x, 1])").join(" + ");
const nested = (depth) =>
  depth ? `case ${depth} do\n0 ->\n:zero\nx ->\n${longBody}\n${nested(depth - 1)}\nend` : longBody;

const manySegments = `<<${Array(16).fill("x::32-unsigned-little-integer").join(", ")}>> = String.duplicate("abcd", 16); x`;

export default [...lines, manySegments, nested(6), '"""\n  a\n    #{1} \\\n  b\n  """'];
