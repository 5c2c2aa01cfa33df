Code.require_file("support/case.exs", __DIR__)

defmodule HologramIslands.RepeatsTest do
  use ExUnit.Case
  import Test.Case
  alias HologramIslands.Beam.Owner
  alias HologramIslands.Protocol.Response
  alias HologramIslands.Repeats
  alias HologramIslands.Repeats.{Key, Shelf}

  defmodule Counted do
    use HologramIslands.Commands, component: "holo-counted", commands: [:run]

    def middleware(server),
      do: if(server.assigns[:away], do: put_page(server, "/login"), else: server)

    def command(:run, params, server) do
      send(self(), :ran)

      case params do
        %{"status" => status} -> put_status(server, status)
        %{"size" => size} -> push_state(server, text: String.duplicate("x", size))
        %{"crash" => _} -> raise "on purpose"
        _ -> server |> put_cookie("a", "b") |> put_session(:n, System.unique_integer())
      end
    end
  end

  defp command(fields \\ []),
    do:
      Enum.into(fields, %{
        protocol: 2,
        component: "holo-counted",
        name: "run",
        id: "an id that is long enough #{System.unique_integer()}"
      })

  defp post(command, visitor \\ visitor()), do: dispatch("command", command, visitor, [Counted])
  defp runs(count \\ 0), do: receive(do: (:ran -> runs(count + 1)), after: (0 -> count))

  test "a repeat gets the first reply, with its cookies and its changes to the session" do
    command = command()
    assert %{writes: [{:put, "n", _}]} = first = post(command)
    assert List.keymember?(first.headers, "set-cookie", 0)
    assert {post(command), runs()} == {first, 1}

    for header <- ~w(cookie authorization),
        do: post(command, visitor(headers: [{header, "other"}]))

    post(Map.put(command, :params, %{other: true}))
    assert runs() == 3
  end

  test "a durable command is the same under new cookies and an older name, but not for another user" do
    [seven, eight] =
      for id <- [7, 8],
          do: visitor(session: %{"user_id" => id}, headers: [{"x-holo-owner", "page"}])

    [name, former | _] = Owner.names(seven.identity)
    command = command(owner: name)
    post(command, seven)

    post(
      %{command | owner: former},
      visitor(session: %{"user_id" => "7"}, headers: [{"cookie", "new"}])
    )

    assert runs() == 1
    post(command, eight)
    assert runs() == 1
  end

  test "only what settles a command is remembered" do
    twice = fn params ->
      command = command(owner: "", params: params)
      for _ <- 1..2, do: post(command)
      runs()
    end

    for status <- [401, 408, 429, 502, 503, 504], do: assert(twice.(%{status: status}) == 2)

    for params <- [%{status: 403}, %{status: 500}, %{crash: true}],
        do: assert(twice.(params) == 1)

    command = command(owner: "")
    assert post(command, visitor(assigns: %{away: true})).status == 403
    assert post(command, visitor(session: %{"user_id" => 7})).status == 401
    assert {post(command).status, runs()} == {200, 1}
  end

  test "a reply that is too large to keep is already_ran the second time" do
    %{id: id} = command = command(owner: "", params: %{size: 1_100_000})

    {:ok, run} =
      HologramIslands.Dispatch.prepare(
        "command",
        nil,
        Test.JSON.encode!(command),
        %HologramIslands.Dispatch{modules: [Counted]}
      )

    assert {%{status: 200}, _} = run.(visitor())

    assert %{status: 409, body: %{"receipt" => ^id, "error" => %{"code" => "already_ran"}}} =
             post(command)

    assert runs() == 1
  end

  test "an upload with other bytes is another command" do
    key =
      &Key.of(
        %{"id" => "an id that is long enough"},
        %{"0" => %{filename: "a", path: &1}},
        visitor()
      )

    assert key.(__ENV__.file) == key.(__ENV__.file)
    assert key.(__ENV__.file) != key.(Path.join(__DIR__, "test_helper.exs"))
  end

  describe "a repeat that arrives while the first runs" do
    setup do
      {test, key} = {self(), {:ordinary, :crypto.strong_rand_bytes(8)}}

      run = fn ->
        send(test, {:running, self()})
        receive do: (body -> {%Response{status: 200, body: body}, []})
      end

      attempt = fn ->
        spawn(fn -> send(test, {:reply, elem(Repeats.once(key, nil, run), 0).body}) end)
      end

      first = attempt.()
      assert_receive {:running, ^first}, 5_000
      second = attempt.()
      await_waiter(key)
      %{first: first, second: second}
    end

    test "waits for its reply", %{first: first} do
      send(first, "done")
      for _ <- 1..2, do: assert_receive({:reply, "done"}, 5_000)
      refute_received {:running, _}
    end

    test "runs if the first dies", %{first: first, second: second} do
      Process.exit(first, :kill)
      assert_receive {:running, ^second}, 5_000
      send(second, "instead")
      assert_receive {:reply, "instead"}, 5_000
    end
  end

  defp await_waiter(key),
    do: match?({_, [_]}, :sys.get_state(Repeats).running[key]) || await_waiter(key)

  test "a shelf forgets by age, by count and by size" do
    fill = fn shelf, entries ->
      Enum.reduce(entries, shelf, fn {key, value, at}, shelf ->
        Shelf.put(shelf, key, value, at)
      end)
    end

    kept = fn shelf, now -> Enum.filter(~w(a b c), &Shelf.get(shelf, &1, now)) end
    three = [{"a", "1234", 0}, {"b", "1234", 1}, {"c", "1234", 2}]

    assert kept.(fill.(Shelf.new(2, 100), three), 2) == ~w(b c)
    assert kept.(fill.(Shelf.new(9, 100, 7), three), 2) == ~w(c)
    shelf = fill.(Shelf.new(9, 100), three)
    assert kept.(shelf, 100) == ~w(b c)
    shelf = Shelf.prune(fill.(shelf, [{"a", "12", 100}]), 150)
    assert {kept.(shelf, 150), shelf.bytes, :ets.info(shelf.table, :size)} == {~w(a), 2, 1}
  end
end
