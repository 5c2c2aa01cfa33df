defmodule HologramIslands.Watcher do
  @moduledoc """
  Rebuilds the islands while the endpoint runs, and reloads open pages.

      watchers: [hologram: {HologramIslands.Watcher, :run, [:my_app]}]
  """
  require Logger
  alias HologramIslands.Tooling.Build

  @doc "`flags` go to `holo build --watch`, such as `~w(--allowed-origins http://shop.test:4000)`."
  @spec run(atom(), [String.t()]) :: :ok
  def run(otp_app, flags \\ []) do
    case Build.run(Build.root(otp_app), ["--watch" | flags]) do
      {:ok, 0} -> :ok
      # Phoenix starts a watcher again after it exits, which cures a crash and nothing else.
      {:ok, status} when status > 1 -> exit({:holo_build_watch, status})
      {:ok, 1} -> give_up("`holo build --watch` has stopped. Its output, above, says why.")
      {:error, message} -> give_up(message)
    end
  end

  defp give_up(why),
    do: Logger.error("Islands are not being rebuilt. #{why} Then restart the server.")
end
