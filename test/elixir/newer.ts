/** Functions that Elixir 1.14 lacks: each expression, with what `inspect` gives for it. */
export default [
  ["Enum.sum_by([1, 2], &(&1 * 2))", "6"],
  ["Enum.product_by([2, 3], &(&1 * 2))", "24"],
  ["List.ends_with?([1, 2], [2])", "true"],
  ["List.ends_with?([2], [1, 2])", "false"],
  ["Range.to_list(1..5//2)", "[1, 3, 5]"],
  ["Range.split(1..5, 2)", "{1..2, 3..5}"],
  ["Range.split(1..10//2, -2)", "{1..5//2, 7..10//2}"],
  ["Range.split(1..5, 9)", "{1..5, 6..5//1}"],
  [
    "{Date.before?(~D[2024-01-31], ~D[2024-02-01]), Date.after?(~D[2024-01-31], ~D[2024-01-31])}",
    "{true, false}",
  ],
  [
    "{Date.shift(~D[2024-01-31], month: 1), Date.shift(~D[2024-02-29], year: -1, week: 1, day: 1)}",
    "{~D[2024-02-29], ~D[2023-03-08]}",
  ],
  ["{Time.before?(~T[01:00:00], ~T[02:00:00]), Time.after?(~T[01:00:00], ~T[02:00:00])}", "{true, false}"],
  [
    "n = NaiveDateTime.utc_now(:second); {n.microsecond, NaiveDateTime.before?(n, n), NaiveDateTime.after?(n, ~N[2020-01-01 00:00:00])}",
    "{{0, 0}, false, true}",
  ],
  [
    "n = DateTime.utc_now(:second); {n.microsecond, DateTime.before?(n, n), DateTime.after?(n, ~U[2020-01-01 00:00:00Z])}",
    "{{0, 0}, false, true}",
  ],
  ["{is_non_struct_map(%{}), is_non_struct_map(1..2), is_non_struct_map([])}", "{true, false, false}"],
  ["Map.intersect(%{a: 1, b: 2}, %{b: 3, c: 4})", "%{b: 3}"],
  ["Map.intersect(%{a: 1, b: 2}, %{b: 3, c: 4}, &{&1, &2, &3})", "%{b: {:b, 2, 3}}"],
  ["Map.split_with(%{a: 1, b: 2}, &(elem(&1, 1) > 1))", "{%{b: 2}, %{a: 1}}"],
  ["Keyword.split_with([a: 1, b: 2], &(elem(&1, 1) > 1))", "{[b: 2], [a: 1]}"],
  ["MapSet.split_with(MapSet.new(1..3), &(&1 > 1))", "{MapSet.new([2, 3]), MapSet.new([1])}"],
  ["pop_in([1, 2, 3], [Access.find(&(&1 > 1))])", "{2, [1, 3]}"],
  ["get_in([1], [Access.find(&(&1 > 1))])", "nil"],
];
