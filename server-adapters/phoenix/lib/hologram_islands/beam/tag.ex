defmodule HologramIslands.Beam.Tag do
  @moduledoc false
  # Must agree with the compiler's tags.
  alias HologramIslands.Config

  @spec of(module()) :: String.t()
  def of(module),
    do: module.__hologram__(:tag) || "#{Config.prefix()}-#{module.__hologram__(:name)}"

  @doc "`MyApp.Admin.UserList` is `admin-user-list`."
  @spec name(module()) :: String.t()
  def name(module) do
    segments =
      case Module.split(module) do
        [_app | rest] = whole when rest in [[], ["Page"], ["Context"]] -> whole
        [_app | rest] -> rest
      end

    segments
    |> Enum.join("-")
    |> String.replace(~r/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/, "\\1\\3-\\2\\4")
    |> String.downcase()
    |> String.split(~r/[^a-z\d]+/, trim: true)
    |> Enum.join("-")
  end
end
