/** Operands are variables, since Elixir refuses some ill-typed literals before it runs anything. */
const VALUES = {
  number: ["0", "1", "-3", "7", "2.5", "1.0", "9007199254740993"],
  text: ['""', '"a"', '"héllo"', '"1"'],
  list: ["[]", "[1, 2, 3]", "[1.0, :a]", "[a: 1]", '["b", "a"]'],
  boolean: ["true", "false"],
  other: ["nil", ":a", "{1, 2}", "{:ok, 1.0}", "%{a: 1}", "%{1 => 2}"],
};

/** Each `$kind` is a hole for an expression of that kind. */
const FORMS = {
  number: [
    "$number + $number",
    "$number - $number",
    "$number * $number",
    "$number / $number",
    "-($number)",
    "abs($number)",
    "rem($number, $number)",
    "round($number)",
    "length($list)",
    "String.length($text)",
    "$list |> Enum.count()",
  ],
  text: ["$text <> $text", "inspect($any)", "String.upcase($text)", '"<#{$number}>"'],
  list: [
    "$list ++ $list",
    "$list -- $list",
    "Enum.reverse($list)",
    "Enum.uniq([$any, $any])",
    "for(x <- (($list) -- []), x != ($any), do: {x})",
  ],
  boolean: [
    "$any == $any",
    "$any != $any",
    "$any === $any",
    "$any < $any",
    "$any >= $any",
    "$boolean and $boolean",
    "$boolean or $boolean",
    "(not ($boolean))",
    "(!($any))",
    "$any in $list",
    "$any not in $list",
    "match?([_ | _], $any)",
  ],
  other: [
    "$any && $any",
    "$any || $any",
    "{$any, $any}",
    "%{($any) => ($any)}",
    "if($any, do: $any, else: $any)",
    "with({:ok, x} <- ($any), do: x)",
    '(case ($any) do {x, _} -> x; [x | _] when x > 0 -> x; %{a: x} -> x; "h" <> x -> x; x when is_number(x) -> $any end)',
  ],
};

export function generatedExpressions(count, seed) {
  let state = seed;
  const pick = (choices) => {
    state = (state * 48271) % 2147483647;
    return choices[state % choices.length];
  };
  const oneIn = (odds) => pick([...Array(odds).keys()]) === 0;

  function expression(wanted, depth, values) {
    const kind = wanted === "any" || oneIn(15) ? pick(Object.keys(VALUES)) : wanted;
    if (!depth || oneIn(6)) return `v${values.push(pick(VALUES[kind])) - 1}`;
    const text = pick(FORMS[kind]).replace(/\$(\w+)/g, (_, hole) => expression(hole, depth - 1, values));
    // A pipe takes in all that binds tighter on its right, which would not compile.
    return oneIn(2) || text.includes("|>") ? `(${text})` : text;
  }

  return Array.from({ length: count }, () => {
    const values = [];
    const text = expression("any", pick([1, 2, 2, 3]), values);
    return `${values.map((value, index) => `v${index} = ${value}; `).join("")}${text}`;
  });
}
