defmodule HologramIslands.Repeats do
  @moduledoc false
  # Remembers the replies to recent commands, so that one that arrives twice at this node runs once.
  use GenServer
  alias HologramIslands.Dispatch
  alias HologramIslands.Protocol.{JSON, Response}
  alias HologramIslands.Repeats.{Key, Shelf}

  # One large reply must not push all the others out.
  @max_bytes_each 1_048_576
  @sweep_after :timer.minutes(1)

  @spec start_link(term()) :: GenServer.on_start()
  def start_link(_), do: GenServer.start_link(__MODULE__, nil, name: __MODULE__)

  @doc "An earlier call's outcome, awaited if need be, or else that of `run`, which runs in the caller."
  @spec once(Key.t() | nil, Response.t(), (() -> Dispatch.outcome())) :: Dispatch.outcome()
  def once(nil, _too_large, run), do: run.()

  def once(key, too_large, run) do
    server = server()

    case GenServer.call(server, {:claim, key}, :infinity) do
      {:earlier, packed} -> :erlang.binary_to_term(packed)
      :yours -> lead(server, key, too_large, run)
    end
  end

  defp lead(server, key, too_large, run) do
    {response, _writes} = outcome = run.()
    packed = :erlang.term_to_binary(outcome)

    kept =
      cond do
        not final?(response) -> nil
        byte_size(packed) > @max_bytes_each -> :erlang.term_to_binary({too_large, []})
        true -> packed
      end

    GenServer.cast(server, {:finish, key, packed, kept})
    outcome
  catch
    kind, reason ->
      GenServer.cast(server, {:abandon, key})
      :erlang.raise(kind, reason, __STACKTRACE__)
  end

  # After any other reply the browser sends the command again, and it must then run.
  defp final?(%{status: status}) when status in [401, 408, 429, 502, 503, 504], do: false

  defp final?(%{status: 403, body: body}),
    do: not match?({:ok, %{"error" => %{"code" => "redirected"}}}, JSON.decode(body))

  defp final?(_response), do: true

  # The application is not started under `mix run --no-start`.
  defp server do
    with nil <- Process.whereis(__MODULE__) do
      case GenServer.start(__MODULE__, nil, name: __MODULE__) do
        {:ok, pid} -> pid
        {:error, {:already_started, pid}} -> pid
      end
    end
  end

  @impl true
  def init(nil) do
    # Durable commands have a shelf of their own, so that ordinary ones cannot crowd them out.
    shelves = %{
      ordinary: Shelf.new(10_000, :timer.minutes(5)),
      durable: Shelf.new(100_000, :timer.hours(7 * 24))
    }

    :timer.send_interval(@sweep_after, :sweep)
    {:ok, %{shelves: shelves, running: %{}}}
  end

  @impl true
  def handle_call({:claim, {kind, digest} = key}, from, state) do
    case {Shelf.get(state.shelves[kind], digest, now()), state.running} do
      {nil, %{^key => {monitor, waiting}}} ->
        {:noreply, put_in(state.running[key], {monitor, waiting ++ [from]})}

      {nil, _} ->
        {:noreply, hand_to(state, key, [from])}

      {packed, _} ->
        {:reply, {:earlier, packed}, state}
    end
  end

  @impl true
  def handle_cast({:finish, {kind, digest} = key, packed, kept}, state) do
    {waiting, state} = release(state, key)
    for from <- waiting, do: GenServer.reply(from, {:earlier, packed})

    if kept,
      do: {:noreply, update_in(state.shelves[kind], &Shelf.put(&1, digest, kept, now()))},
      else: {:noreply, state}
  end

  def handle_cast({:abandon, key}, state) do
    {waiting, state} = release(state, key)
    {:noreply, hand_to(state, key, waiting)}
  end

  @impl true
  def handle_info({{:down, key}, _monitor, :process, _pid, _reason}, state),
    do: handle_cast({:abandon, key}, state)

  def handle_info(:sweep, state) do
    shelves = Map.new(state.shelves, fn {kind, shelf} -> {kind, Shelf.prune(shelf, now())} end)
    {:noreply, %{state | shelves: shelves}}
  end

  defp hand_to(state, _key, []), do: state

  defp hand_to(state, key, [{pid, _} = from | waiting]) do
    monitor = :erlang.monitor(:process, pid, tag: {:down, key})
    GenServer.reply(from, :yours)
    put_in(state.running[key], {monitor, waiting})
  end

  defp release(state, key) do
    {{monitor, waiting}, state} = pop_in(state.running[key])
    Process.demonitor(monitor, [:flush])
    {waiting, state}
  end

  defp now, do: System.monotonic_time(:millisecond)
end
