defmodule HologramIslands.Sidecar do
  @moduledoc """
  Runs Node beside the endpoint, for commands and rendering written in TypeScript. Put it before
  the endpoint among the application's children, so that it stops after it:

      {HologramIslands.Sidecar, endpoint: MyAppWeb.Endpoint}

  It never fails: if Node is missing, exits or stops answering, that is logged and Node is started
  again. It does nothing where the endpoint does not serve, as in tests and migrations, or where
  `config :hologram_islands, :sidecar` is `false` or names another machine.

    * `:endpoint`: gives the application and the secret. Required.
    * `:args`: more flags for `holo serve`, such as `~w(--max-body 2000000)`.
  """
  use GenServer, shutdown: 13_000
  require Logger
  alias HologramIslands.Tooling.{NodeProcess, Serve}

  @grace_seconds 10
  @first_pause 250
  @longest_pause 30_000
  @check_every 10_000
  @silences_allowed 3

  @spec start_link(keyword()) :: GenServer.on_start()
  def start_link(options) do
    options = Keyword.validate!(options, [:endpoint, args: []])
    endpoint = options[:endpoint]

    app =
      (is_atom(endpoint) && Application.get_application(endpoint)) ||
        raise ArgumentError,
              "HologramIslands.Sidecar needs `endpoint:`, a module of your application such as " <>
                "MyAppWeb.Endpoint, got #{inspect(endpoint)}."

    GenServer.start_link(__MODULE__, Map.new([app: app] ++ options))
  end

  @doc "Asks the sidecar whether it can answer, for your own health route. It waits 3 seconds at most."
  @spec healthy?() :: boolean()
  def healthy?, do: Serve.configure() == :ok and Serve.health() == :ok

  @impl true
  def init(options) do
    wanted? = serving?(options) and Application.get_env(:hologram_islands, :sidecar) != false

    with true <- wanted?, :ok <- Serve.configure(), true <- Serve.local?() do
      Process.flag(:trap_exit, true)
      Process.send_after(self(), :check, @check_every)
      state = %{port: nil, pause: @first_pause, silences: 0, complaint: nil}
      {:ok, Map.merge(options, state), {:continue, :start}}
    else
      false ->
        :ignore

      {:error, message} ->
        Logger.error("The sidecar is not running. #{message}")
        :ignore
    end
  end

  @impl true
  def handle_continue(:start, state), do: handle_info(:start, state)

  @impl true
  def handle_info(:start, state) do
    case launch(state) do
      {:ok, port} -> {:noreply, %{state | port: port, silences: 0, complaint: nil}}
      {:error, message} -> {:noreply, retry(state, message)}
    end
  end

  def handle_info({port, {:data, {_, line}}}, %{port: port} = state) do
    NodeProcess.log(line)
    {:noreply, state}
  end

  def handle_info({port, {:exit_status, status}}, %{port: port} = state),
    do: {:noreply, retry(state, "Node exited with status #{status}, and will be started again.")}

  def handle_info(:check, state) do
    state = if state.port, do: check(state), else: state
    Process.send_after(self(), :check, @check_every)
    {:noreply, state}
  end

  def handle_info(_from_an_earlier_port, state), do: {:noreply, state}

  @impl true
  def terminate(_reason, %{port: port}),
    do: port && NodeProcess.stop(port, (@grace_seconds + 1) * 1000)

  defp serving?(options) do
    default = Application.get_env(:phoenix, :serve_endpoints, false)
    Keyword.get(settings(options), :server, default) == true
  end

  defp settings(%{app: app, endpoint: endpoint}), do: Application.get_env(app, endpoint, [])

  defp launch(state) do
    flags = ["--grace", "#{@grace_seconds}" | state.args]

    with {:ok, launch} <- Serve.launch(state.app, settings(state), flags),
         do: {:ok, NodeProcess.start(launch)}
  rescue
    error -> {:error, Exception.message(error)}
  end

  defp retry(state, complaint) do
    if complaint != state.complaint, do: Logger.error("The sidecar is not running. #{complaint}")
    Process.send_after(self(), :start, state.pause)
    %{state | port: nil, complaint: complaint, pause: min(state.pause * 2, @longest_pause)}
  end

  defp check(state) do
    case Serve.health() do
      :ok ->
        %{state | silences: 0, pause: @first_pause}

      # It answers, but has no build yet. Another process would have none either.
      {:error, {:status, _}} ->
        %{state | silences: 0}

      {:error, _} when state.silences + 1 < @silences_allowed ->
        %{state | silences: state.silences + 1}

      {:error, reason} ->
        Logger.error("The sidecar failed #{@silences_allowed} health checks: #{inspect(reason)}.")
        NodeProcess.kill(state.port)
        %{state | silences: 0}
    end
  end
end
