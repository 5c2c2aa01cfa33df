export default [
  `Enum.map([%ArgumentError{}, %RuntimeError{message: "a"}, %ArithmeticError{}, %Enum.EmptyError{}, %Enum.OutOfBoundsError{}, %{__struct__: CondClauseError, __exception__: true}], &Exception.message/1)`,
  `Enum.map([%KeyError{key: :a}, %KeyError{key: "a", term: %{b: 1}}, %KeyError{message: "own"}], &Exception.message/1)`,
  `Enum.map([%MatchError{term: "a"}, %CaseClauseError{term: 1}, %{__struct__: WithClauseError, __exception__: true, term: []}, %{__struct__: TryClauseError, __exception__: true, term: {}}], &Exception.message/1)`,
  "Enum.map([%BadMapError{term: 1}, %{__struct__: BadFunctionError, __exception__: true, term: 1}, %{__struct__: BadStructError, __exception__: true, struct: Foo, term: 1}, %{__struct__: BadBooleanError, __exception__: true, term: 1, operator: :and}, %ErlangError{original: :a}], &Exception.message/1)",
  "Enum.map([%{__struct__: FunctionClauseError, __exception__: true, module: nil, function: nil, arity: nil, kind: nil, args: nil, clauses: nil}, %{__struct__: FunctionClauseError, __exception__: true, module: Foo, function: :a?, arity: 1, kind: nil, args: nil, clauses: nil}, %{__struct__: UndefinedFunctionError, __exception__: true, module: Enum, function: :a, arity: 1, reason: nil, message: nil}], &Exception.message/1)",
  `for value <- [1, 1.0, :a, "a", [], {}, %{}, 1..2], do: Exception.message(%{__struct__: Protocol.UndefinedError, __exception__: true, protocol: Enumerable, value: value, description: <<>>})`,
  "try do Map.fetch!(%{a: 1}, :b) rescue error -> Exception.message(error) end",
  `Exception.message(%{message: "a"})`,
  `{Exception.message(%Failed.Plain{}), Exception.message(%Failed.Coded{code: 4})}`,
];

export const modules = `
defmodule Failed.Plain do
  defexception message: "plain"
end

defmodule Failed.Coded do
  defexception [:code]
  def message(error), do: "code #{error.code}"
end
`;
