export default [
  "{Tuple.to_list({1, {}}), Tuple.append({}, [1]), Tuple.duplicate(:a, 2), Tuple.duplicate(:a, 0)}",
  "Tuple.to_list([])",
  "Tuple.duplicate(:a, -1)",
  "{Tuple.insert_at({1}, 0, :a), Tuple.insert_at({1}, 1, :a), Tuple.delete_at({1, 2}, 1)}",
  "Tuple.insert_at({}, 1, :a)",
  "Tuple.delete_at({}, 0)",
  "{Tuple.sum({}), Tuple.sum({1, 2.0}), Tuple.product({}), Tuple.product({2, 3})}",
  "Tuple.sum({0.1, 0.2, 0.3})",
  "Tuple.sum({:a})",
];
