defmodule HologramIslands.Beam.Registry do
  @moduledoc false
  # The only modules that a request can name.
  alias HologramIslands.Beam.Tag

  @data_structs [Date, Date.Range, DateTime, Decimal, MapSet, NaiveDateTime, Range, Time, URI]

  defstruct components: [], structs: @data_structs
  @type t :: %__MODULE__{components: [module()], structs: [module()]}

  @doc "Loading every module also makes all of their atoms exist."
  @spec new([module()]) :: t()
  def new(modules) do
    modules = Enum.filter(modules, &Code.ensure_loaded?/1)

    %__MODULE__{
      components: Enum.filter(modules, &component?/1),
      structs: @data_structs ++ Enum.filter(modules, &function_exported?(&1, :__struct__, 0))
    }
  end

  @spec of_apps([atom()]) :: t()
  def of_apps(apps) do
    with nil <- :persistent_term.get({__MODULE__, apps}, nil) do
      registry = new(Enum.flat_map(apps, &modules/1))
      :persistent_term.put({__MODULE__, apps}, registry)
      registry
    end
  end

  @spec component?(term()) :: boolean()
  def component?(module) do
    is_atom(module) and Code.ensure_loaded?(module) and
      function_exported?(module, :__hologram__, 1)
  end

  @doc "Checked on each use, since a code reload may have removed one."
  @spec components(t()) :: [module()]
  def components(registry), do: Enum.filter(registry.components, &component?/1)

  @spec find(t(), String.t()) :: module() | nil
  def find(registry, tag), do: Enum.find(components(registry), &(Tag.of(&1) == tag))

  defp modules(app) do
    Application.spec(app, :modules) ||
      raise ArgumentError, "The otp_app #{inspect(app)} is not a loaded application."
  end
end
