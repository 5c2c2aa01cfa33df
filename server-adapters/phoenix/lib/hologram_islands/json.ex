defmodule HologramIslands.JSON do
  @moduledoc false
  alias HologramIslands.Config

  @spec encode!(term()) :: binary()
  def encode!(term), do: Config.json_library().encode!(term)

  @spec decode(binary()) :: {:ok, term()} | :error
  def decode(text) do
    if String.valid?(text), do: {:ok, Config.json_library().decode!(text)}, else: :error
  rescue
    # A library that is missing is the host's mistake, not the visitor's.
    error in UndefinedFunctionError -> reraise error, __STACKTRACE__
    _ -> :error
  end
end
