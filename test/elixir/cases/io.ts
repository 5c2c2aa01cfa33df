export default [
  `{IO.puts("printed by a case"), IO.puts(:stdio, [97, "b"])}`,
  "IO.puts({})",
  "{IO.inspect({1}), IO.inspect([1, 2], label: :case, limit: 1)}",
  `{IO.iodata_to_binary("a"), IO.iodata_to_binary([195, [169, "a" | "b"], []]), IO.iodata_to_binary([255]), IO.iodata_length(["é", 1])}`,
  "IO.iodata_to_binary([256])",
  "IO.iodata_to_binary([1 | 2])",
  "IO.iodata_to_binary(1)",
];
