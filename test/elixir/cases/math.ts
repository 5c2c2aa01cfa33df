export default [
  `{:math.pi(), :math.pow(2, 10), :math.sqrt(16), :math.fmod(-7, 2), :math.floor(1.5), :math.ceil(1), :math.log2(8), :math.log10(1000)}`,
  `Enum.map([:math.exp(1), :math.log(2), :math.sin(1), :math.cos(1), :math.tan(1), :math.asin(0.5), :math.acos(0.5), :math.atan(2), :math.atan2(1, -2)], &Float.round(&1, 12))`,
  `Enum.map([:math.sinh(1), :math.cosh(1), :math.tanh(1), :math.asinh(1), :math.acosh(2), :math.atanh(0.5)], &Float.round(&1, 12))`,
  `:math.sqrt(-1)`,
  `:math.log(0)`,
  `:math.sin("1")`,
];
