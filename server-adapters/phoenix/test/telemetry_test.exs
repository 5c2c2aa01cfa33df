Code.require_file("support/case.exs", __DIR__)

defmodule HologramIslands.TelemetryTest do
  use ExUnit.Case
  import Test.Case
  alias HologramIslands.Beam.Registry
  alias HologramIslands.Dispatch

  @compile {:no_warn_undefined, :telemetry}

  defmodule Page do
    use Hologram.Page
    route "/measured"
  end

  # These tests also run with no dependencies, so they may have to stand in for the library.
  setup do
    if Code.ensure_loaded?(:telemetry) do
      {:ok, _} = Application.ensure_all_started(:telemetry)

      events =
        for name <- [:command, :render],
            last <- [:stop, :exception],
            do: [:hologram_islands, name, last]

      :telemetry.attach_many(__MODULE__, events, &__MODULE__.hear/4, nil)
      on_exit(fn -> :telemetry.detach(__MODULE__) end)
    else
      Module.create(
        :telemetry,
        quote(do: defdelegate(span(name, about, run), to: unquote(__MODULE__))),
        __ENV__
      )

      on_exit(fn -> {:code.purge(:telemetry), :code.delete(:telemetry)} end)
    end

    :ok
  end

  def hear([:hologram_islands | name], _measurements, about, _config),
    do: send(self(), {name, about})

  def span(name, about, run) do
    {result, about} = run.()
    hear(name ++ [:stop], %{}, about, nil)
    result
  rescue
    error ->
      hear(name ++ [:exception], %{}, Map.put(about, :reason, error), nil)
      reraise error, __STACKTRACE__
  end

  test "a command is a span, with filtered params" do
    command = %{component: "holo-probe", name: "order", params: %{password: "a"}}
    dispatch("command", command, visitor(session: %{"user_id" => 7}))
    assert_received {[:command, :stop], about}

    assert %{module: Test.Probe, component: "holo-probe", name: :order, user_id: 7, status: 422} =
             about

    assert about.params == %{"password" => "[FILTERED]"}

    assert dispatch("command", %{command | name: "crash"}, visitor()).status == 500
    assert_received {[:command, :exception], %{name: :crash, reason: %RuntimeError{}}}
  end

  test "so is a page's render" do
    request = %{visitor().request | query: "src=/measured"}

    {:ok, run} =
      Dispatch.prepare("page", request, "", %Dispatch{registry: Registry.new([Page]), build: "b"})

    assert Test.JSON.decode!(elem(run.(visitor()), 0).body)["version"] == "b"
    assert_received {[:render, :stop], %{kind: :page, module: Page}}
  end
end
