export default [
  `Enum.map([%ArgumentError{}, %RuntimeError{message: "a"}, %ArithmeticError{}, %Enum.EmptyError{}, %Enum.OutOfBoundsError{}, %CondClauseError{}], &Exception.message/1)`,
  `Enum.map([%KeyError{key: :a}, %KeyError{key: "a", term: %{b: 1}}, %KeyError{message: "own"}], &Exception.message/1)`,
  `Enum.map([%MatchError{term: "a"}, %CaseClauseError{term: 1}, %WithClauseError{term: []}, %TryClauseError{term: {}}], &Exception.message/1)`,
  "Enum.map([%BadMapError{term: 1}, %BadFunctionError{term: 1}, %BadStructError{struct: Foo, term: 1}, %BadBooleanError{term: 1, operator: :and}, %ErlangError{original: :a}], &Exception.message/1)",
  "Enum.map([%FunctionClauseError{}, %FunctionClauseError{module: Foo, function: :a?, arity: 1}, %UndefinedFunctionError{module: Enum, function: :a, arity: 1}], &Exception.message/1)",
  `for value <- [1, 1.0, :a, "a", [], {}, %{}, 1..2], do: Exception.message(%Protocol.UndefinedError{protocol: Foo, value: value})`,
  "try do Map.fetch!(%{a: 1}, :b) rescue error -> Exception.message(error) end",
  `Exception.message(%{message: "a"})`,
];
