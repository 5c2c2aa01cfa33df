export const modules = `
defmodule Hiding.Only do
  @derive {Inspect, only: [:name]}
  defstruct name: "a", password: "b"
end
defmodule Hiding.Except do
  @derive {Inspect, except: [:password]}
  defstruct name: "a", password: "b", age: 1
end
defmodule Hiding.All do
  @derive {Inspect, only: []}
  defstruct password: "b"
end`;

export default ["%Hiding.Only{}", "[%Hiding.Except{age: 2}]", "inspect(%Hiding.All{})"];
