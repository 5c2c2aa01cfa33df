export default [
  `for a <- [5, -5, 2 ** 70], b <- [3, -2, 40], do: {Bitwise.band(a, b), Bitwise.bor(a, b), Bitwise.bxor(a, b), Bitwise.bsl(a, b), Bitwise.bsr(a, b), Bitwise.bnot(a)}`,
  `Bitwise.band(1.0, 1)`,
];
