defmodule HologramIslands.Tooling.Serve do
  @moduledoc false
  # How `holo serve` is started beside an endpoint, and asked for its health.
  alias HologramIslands.Config
  alias HologramIslands.Sidecar.HTTP
  alias HologramIslands.Tooling.{Build, Npm, Program}

  @default_port 4100
  @health_timeout 3_000

  @type launch :: %{command: [String.t()], env: [{String.t(), String.t() | nil}]}

  @doc "Points the Plugs at the sidecar's port, unless they have an address already."
  @spec configure() :: :ok | Npm.failure()
  def configure do
    case Application.get_env(:hologram_islands, :sidecar) do
      nil ->
        with {:ok, port} <- port(System.get_env("HOLOGRAM_SIDECAR_PORT", "")),
             do: Application.put_env(:hologram_islands, :sidecar, "http://127.0.0.1:#{port}")

      false ->
        {:error, "It is turned off by `config :hologram_islands, sidecar: false`."}

      _url ->
        with %URI{} <- Config.sidecar(), do: :ok
    end
  rescue
    error in ArgumentError -> {:error, error.message}
  end

  @doc "Whether the sidecar's address is on this machine."
  @spec local?() :: boolean()
  def local?, do: Config.sidecar().host in ["127.0.0.1", "localhost", "::1"]

  @doc "`settings` are the endpoint's. With its code reloader on, Node follows the watcher's builds."
  @spec launch(atom(), keyword(), [String.t()]) :: {:ok, launch()} | Npm.failure()
  def launch(app, settings, flags) do
    %URI{host: host, port: port} = Config.sidecar()
    # Our client speaks IPv4 to a name, and Node would choose for itself.
    host = if host == "localhost", do: "127.0.0.1", else: host
    ours = ["--host", host, "--port", "#{port}", "--trust-proxy", "loopback", "--attached"]

    with {:ok, env} <- environment(settings[:secret_key_base]),
         {:ok, command} <- command(app, settings[:code_reloader] && Process.whereis(Mix.State)),
         do: {:ok, %{command: command ++ ours ++ flags, env: env}}
  end

  @spec health() :: :ok | {:error, term()}
  def health do
    with {:ok, socket} <- HTTP.open("GET", "/hologram/health", [], @health_timeout),
         {:ok, reply} <- HTTP.response(socket, "GET", fn -> @health_timeout end) do
      healthy? = reply.status == 200 and Enum.join(reply.body) == ~s({"status":"ok"})
      HTTP.close(socket)
      if healthy?, do: :ok, else: {:error, {:status, reply.status}}
    end
  rescue
    HTTP.BrokenReply -> {:error, :closed}
  end

  defp port(""), do: {:ok, @default_port}

  defp port(text) do
    case Integer.parse(text) do
      {port, ""} when port in 1..65_535 -> {:ok, port}
      _ -> {:error, "HOLOGRAM_SIDECAR_PORT must be from 1 to 65535, got #{inspect(text)}."}
    end
  end

  defp command(app, reloading) when reloading in [nil, false] do
    script = Application.app_dir(app, [Build.out(), "server/serve.mjs"])

    with {:ok, node} <- Program.find("node") do
      if File.regular?(script),
        do: {:ok, [node, script]},
        else: {:error, "There is no #{script}. Run `mix holo.build`, before any `mix release`."}
    end
  end

  defp command(app, _reloading) do
    root = Build.root(app)

    # The watcher may be installing the package just now, and two npms must not share a folder.
    if Npm.installed(root) do
      with {:ok, holo} <- Npm.holo(root),
           do: {:ok, holo ++ ["serve", Path.join(root, Build.out()), "--watch"]}
    else
      {:error, "The npm package hologram-islands is not installed. Run `mix holo.setup`."}
    end
  end

  defp environment(key) do
    case Config.secrets(key) do
      [] ->
        {:error, "There is no secret. Set the endpoint's secret_key_base, or HOLOGRAM_SECRET."}

      [secret | old] ->
        # Node has no use for what would let it forge Phoenix's sessions or join the cluster.
        withheld =
          for {name, value} <- System.get_env(),
              value == key or name == "RELEASE_COOKIE",
              name not in ["HOLOGRAM_SECRET", "HOLOGRAM_OLD_SECRETS"],
              do: {name, nil}

        old = if old != [], do: Enum.join(old, ",")
        {:ok, [{"HOLOGRAM_SECRET", secret}, {"HOLOGRAM_OLD_SECRETS", old} | withheld]}
    end
  end
end
