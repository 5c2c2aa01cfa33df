export default [
  `x = :rand.uniform(); is_float(x) and x >= 0 and x < 1`,
  `1..300 |> Enum.map(fn _ -> :rand.uniform(3) end) |> Enum.uniq() |> Enum.sort()`,
  `:rand.uniform(0)`,
];
