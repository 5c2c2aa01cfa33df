export default [
  `Enum.map([div(System.system_time(), 10 ** 9), System.system_time(:second), div(System.os_time(), 10 ** 9), div(System.os_time(:millisecond), 1000)], &(abs(&1 - DateTime.to_unix(DateTime.utc_now())) < 5))`,
  `{System.monotonic_time() <= System.monotonic_time(), is_integer(System.monotonic_time(:millisecond)), System.unique_integer() != System.unique_integer(), System.unique_integer([:positive]) > 0}`,
  `{System.convert_time_unit(-1500, :millisecond, :second), System.convert_time_unit(2, :second, :native)}`,
  `System.system_time(:day)`,
  `System.unique_integer([:nope])`,
];
