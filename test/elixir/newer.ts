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
];
