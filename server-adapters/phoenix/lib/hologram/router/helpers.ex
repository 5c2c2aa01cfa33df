defmodule Hologram.Router.Helpers do
  @moduledoc "URLs of pages and static files, as the browser makes them."
  alias HologramIslands.Beam.Routes

  @spec page_path(module() | {module(), map() | keyword()}) :: String.t()
  def page_path({page, params}), do: Routes.path(page, params)
  def page_path(page), do: Routes.path(page, [])

  @spec page_path(module(), map() | keyword()) :: String.t()
  def page_path(page, params), do: Routes.path(page, params)

  @spec asset_path(String.t()) :: String.t()
  def asset_path(path), do: "/" <> String.replace_prefix(path, "/", "")
end
