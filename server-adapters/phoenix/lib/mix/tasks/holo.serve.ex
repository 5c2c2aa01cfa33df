defmodule Mix.Tasks.Holo.Serve do
  @shortdoc "Runs the Node sidecar with the endpoint's secrets"
  @moduledoc """
  Runs the sidecar in a terminal of its own, in place of `HologramIslands.Sidecar`.

      mix holo.serve
      mix holo.serve --check

  `--check` serves nothing, and fails unless the sidecar is healthy. Other flags go to `holo serve`.
  Phoenix finds it by `config :hologram_islands, sidecar: "http://127.0.0.1:4100"`.
  """
  use Mix.Task
  alias HologramIslands.Config
  alias HologramIslands.Tooling.{Program, Serve}

  @impl true
  def run(flags) do
    # For config/runtime.exs. Compiling could pull modules from under a running server.
    Mix.Task.run("app.config", ["--no-compile"])

    with :ok <- Serve.configure(),
         :ok <- if("--check" in flags, do: check(), else: serve(flags)) do
      :ok
    else
      {:error, message} -> Mix.raise(message)
    end
  end

  defp check do
    case Serve.health() do
      :ok ->
        Mix.shell().info("#{Config.sidecar()} is healthy.")

      {:error, reason} ->
        {:error,
         "#{Config.sidecar()} is not healthy (#{inspect(reason)}). Is the sidecar running?"}
    end
  end

  defp serve(flags) do
    app = Mix.Project.config()[:app] || Mix.raise("Run it in the web application's folder.")

    with {:ok, launch} <- Serve.launch(app, endpoint_settings(app), flags) do
      case Program.run(launch.command, env: launch.env) do
        0 -> :ok
        status -> {:error, "`holo serve` exited with status #{status}."}
      end
    end
  end

  defp endpoint_settings(app) do
    settings = Keyword.values(Application.get_all_env(app))
    Enum.find(settings, [], &(Keyword.keyword?(&1) and Keyword.has_key?(&1, :secret_key_base)))
  end
end
