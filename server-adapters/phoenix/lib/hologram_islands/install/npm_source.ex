defmodule HologramIslands.Install.NpmSource do
  @moduledoc false
  # Where npm can get the release that Mix has.

  @doc "`lock` is the dependency's entry in mix.lock, and `package` its folder."
  @spec find(term(), Path.t()) :: String.t() | nil
  def find({:git, url, commit, _options}, _package), do: "git+#{git_url(url)}##{commit}"

  def find(_lock, package) do
    clone = Path.expand("../..", package)

    case File.read(Path.join(clone, "package.json")) do
      {:ok, json} -> if json =~ ~r/"name":\s*"hologram-islands"/, do: "file:#{clone}"
      {:error, _} -> nil
    end
  end

  # Git also takes user@host:path and a folder, which npm does not.
  defp git_url(url) do
    cond do
      url =~ "://" -> url
      url =~ ~r"^[^/]{2,}:" -> "ssh://#{url}"
      true -> "file://#{Path.expand(url)}"
    end
  end
end
