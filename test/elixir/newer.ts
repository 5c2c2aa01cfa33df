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
];
