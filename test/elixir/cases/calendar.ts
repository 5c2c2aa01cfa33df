export default [
  `Calendar.strftime(DateTime.from_unix!(1_704_153_845), "%c|%x|%X")`,
  `for f <- String.graphemes("aAbBdfHIjmMpPqSuyYzZ%"), p <- ["", "-", "_", "0", "12", "_5", "012"], do: Calendar.strftime(DateTime.from_unix!(1_704_153_845_060, :millisecond), "%" <> p <> f)`,
  `{Calendar.strftime(~D[2024-03-05], "%B %-d, %Y é%z"), Calendar.strftime(Time.new!(12, 0, 0), "%I:%M %p %f")}`,
  `Calendar.strftime(~D[2024-03-05], "%x %B %a", preferred_date: "%d.%m", month_names: &"m#{&1}", abbreviated_day_of_week_names: &"d#{&1}")`,
  `Calendar.strftime(~D[2024-03-05], "%x", preferred_date: "%x")`,
  `Calendar.strftime(~D[2024-03-05], "%H")`,
  `Calendar.strftime(~D[2024-03-05], "%e")`,
  `Calendar.strftime(nil, "%d")`,
];
