defmodule HologramIslands.FuzzTest do
  use ExUnit.Case
  alias HologramIslands.Beam.{Props, Registry, Routes}
  alias HologramIslands.Dispatch
  alias HologramIslands.Protocol.{CommandRequest, Cookies, JSON, Request}

  defmodule Typed do
    def __hologram__(:props),
      do: for(type <- ~w(atom boolean float integer list map string tuple)a, do: {type, type, []})
  end

  @tags ~w(date bigint number map set object file atom tuple float bytes other)
  @texts ~w(9999-12-31T23:59:59-23:59 -9999-01-01T00:00:00+23:59 2024-02-30T00:00:00Z NaN -1 0 1e999
            1.0e999 -1.0e-999 __proto__ __struct__ $holo value map Elixir.MapSet Elixir.Date % %FF ; = / ? #) ++
           ["", String.duplicate("9", 299) <> ".0", String.duplicate("a", 300)]

  setup do
    :rand.seed(:exsss, 13)
    :ok
  end

  defp some(make), do: for(_ <- 1..Enum.random(0..3)//1, do: make.())

  defp text,
    do: Enum.random([Enum.random(@texts), Enum.join(some(fn -> Enum.random(@texts) end))])

  defp value(0), do: Enum.random([nil, true, 255, -1, 1.5, 10 ** 400, text(), text()])

  defp value(depth) do
    case Enum.random(1..5) do
      1 -> value(0)
      2 -> some(fn -> value(depth - 1) end)
      3 -> Map.new(some(fn -> {text(), value(depth - 1)} end))
      _ -> %{"$holo" => Enum.random(@tags), "value" => value(Enum.random(0..(depth - 1)))}
    end
  end

  defp damage(json) do
    at = Enum.random(0..(byte_size(json) - 1))
    <<head::binary-size(at), _, tail::binary>> = json
    Enum.random([json, json, json, head, head <> <<Enum.random(0..255)>> <> tail])
  end

  test "any command is read or refused, by both kinds of backend" do
    registry = Registry.new(Test.Source.fixture("protocol.ex"))

    outcomes =
      for _ <- 1..3_000,
          json =
            damage(JSON.encode!(%{component: "holo-probe", name: "echo", params: %{a: value(4)}})),
          result <- [
            CommandRequest.parse(json, [Test.Probe]),
            Dispatch.prepare("command", nil, json, %Dispatch{registry: registry})
          ],
          uniq: true do
        case result do
          {:ok, _} -> 200
          {:error, code} -> Dispatch.refusal("command", code, nil, %Dispatch{}).status
        end
      end

    assert Enum.sort(outcomes -- [404]) == [200, 400]
  end

  test "any text is a prop, a URL or a cookie, or is refused" do
    registry = %Registry{}

    for _ <- 1..3_000, text = Enum.random([text(), damage(JSON.encode!(value(2)))]) do
      {name, _, _} = Enum.random(Typed.__hologram__(:props))
      assert elem(Props.convert(Typed, %{name => text}, registry), 0) in [:ok, :error]
      assert Routes.find(registry, text, text) == :error
      request = %Request{method: "GET", path: "/", host: "a", query: "src=" <> text}
      assert {:error, _} = Dispatch.prepare("page", request, "", %Dispatch{})
      assert is_map(Cookies.parse(text))
    end
  end

  test "a long number is refused before it is parsed, but long text is not" do
    digits = String.duplicate("9", 4097)

    for json <- [digits, "[1.#{digits}]", ~s(["\\\\", #{digits}])],
        do: assert(JSON.decode(json) == :error)

    assert JSON.decode(~s("\\"#{digits}")) == {:ok, ~s("#{digits})}
    assert {:ok, _} = JSON.decode(String.duplicate("9", 4096))
  end
end
