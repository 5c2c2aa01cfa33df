export default [
  `for x <- [2.675, 1.005, 0.285, 1.45, 0.5, 2.5, -0.001, 100.0, 99.999, 1.0e23, 0.0, -0.0], o <- [[decimals: 0], [decimals: 1], [decimals: 2], [:compact, decimals: 4], [:compact, decimals: 0], [decimals: 20], [scientific: 3], [:short]], do: :erlang.float_to_binary(x, o)`,
  `{:erlang.float_to_binary(0.1), :erlang.float_to_list(1.5, decimals: 2), :erlang.float(1)}`,
  `:erlang.float_to_binary(1, decimals: 2)`,
  `:erlang.float_to_binary(1.0, [:nope])`,
  `{:erlang.integer_to_binary(1), :erlang.binary_to_integer("2"), :erlang.binary_to_float("2.0"), :erlang.binary_to_list("é"), :erlang.iolist_to_binary(["a", [195, 169]])}`,
  `Enum.map([:erlang.system_time(), :erlang.system_time(:second), :erlang.monotonic_time(), :erlang.monotonic_time(:second), :erlang.unique_integer(), :erlang.unique_integer([:positive])], &is_integer/1)`,
  `{:timer.seconds(2), :timer.minutes(1.5), :timer.hours(1)}`,
  `{:lists.reverse([1, 2]), :lists.sum([1, 2.0]), :lists.member(1.0, [1]), :lists.nth(2, [1, nil]), :lists.seq(1, 3), :lists.seq(1, 0), :lists.keyfind(:b, 1, a: 1, b: 2), :lists.keyfind(:c, 3, a: 1)}`,
  `:erlang.iolist_to_binary(["a" | "b"])`,
  `byte_size(:erlang.iolist_to_binary(Enum.reduce(1..50_000, [], &[&2, rem(&1, 100)])))`,
  `:lists.nth(0, [1])`,
  `:lists.seq(3, 1)`,
];
