defmodule HologramIslands.Telemetry do
  @moduledoc false
  # The spans that docs/phoenix.md lists. An app need not have :telemetry.
  alias HologramIslands.Protocol.Response

  @compile {:no_warn_undefined, :telemetry}

  @spec command(map(), (() -> {Response.t(), kept})) :: {Response.t(), kept} when kept: term()
  def command(about, run),
    do: span(:command, about, run, fn {response, _} -> %{status: response.status} end)

  @spec render(
          %{kind: :island | :page | :prerender, module: module() | nil, component: String.t()},
          (() -> result)
        ) :: result
        when result: term()
  def render(about, run), do: span(:render, about, run, fn _ -> %{} end)

  # Attaching a handler loads the module, so while it is not loaded nobody listens.
  defp span(name, about, run, outcome) do
    if function_exported?(:telemetry, :span, 3) do
      :telemetry.span([:hologram_islands, name], about, fn ->
        result = run.()
        {result, Map.merge(about, outcome.(result))}
      end)
    else
      run.()
    end
  end
end
