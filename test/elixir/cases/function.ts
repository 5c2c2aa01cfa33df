export default ["{Function.identity(1), Enum.map([nil], &Function.identity/1)}"];
