Code.require_file("support/case.exs", __DIR__)

defmodule HologramIslands.LogTest do
  use ExUnit.Case
  import ExUnit.CaptureLog
  import Test.Case
  alias HologramIslands.Log.Filter

  defmodule Login, do: defstruct([:name, :password])

  defmodule Failing do
    use HologramIslands.Commands,
      component: "holo-failing",
      commands: ~w(clause match key message alone call exit nested fine)a

    def command(:match, params, _server), do: %{"absent" => _} = params
    def command(:key, params, _server), do: Map.fetch!(params, "absent")

    def command(:message, params, _server),
      do: raise("Refused #{inspect(params)}, #{params["user"]["password"]}")

    def command(:alone, params, _server), do: String.to_integer(params["user"]["password"])
    def command(:call, params, _server), do: Enum.count(params["user"]["password"])

    def command(:exit, params, _server),
      do: GenServer.call(:absent, {:check, params["user"]["password"]})

    def command(:nested, params, _server),
      do: exit({%KeyError{term: params}, [{M, :f, params["password_tries"], [line: 3]}]})

    def command(:fine, _params, server), do: server
  end

  # The last is what Phoenix 1.8 makes of the first.
  defp forms do
    compiled =
      {:compiled, :binary.compile_pattern(["password"]), :binary.compile_pattern(["password="])}

    [["password"], {:discard, ["password"]}, {:keep, ["name"]}, "password", compiled]
  end

  defp log(name, params),
    do:
      capture_log(fn ->
        dispatch("command", %{component: "holo-failing", name: name, params: params}, visitor(), [
          Failing
        ])
      end)

  test "no form of the setting lets a value into the log, however the command fails" do
    for form <- forms(),
        secret <- [~s(hunter"2\n), "hunter" <> String.duplicate("2", 5_000)],
        name <- ~w(clause match key message alone call exit nested fine) do
      configure(:phoenix, filter_parameters: form)
      log = log(name, %{user: %{name: "Ann", password: secret}, password_tries: 3})
      refute log =~ "hunter"
      assert log =~ ~s("name" => "Ann")
      assert log =~ "failed:" == (name != "fine")
    end
  end

  test "a failure still shows what is not hidden" do
    log = log("clause", %{name: "Ann", password: "abc"})

    assert log =~
             "(FunctionClauseError) no function clause matching in #{inspect(Failing)}.command/3"

    assert log =~ ~s[command(:clause, %{"name" => "Ann", "password" => "[FILTERED\]"}]
    refute log("message", %{user: %{password: 987_654}}) =~ "987654"
    refute log("message", %{user: %{password: for(n <- 1..300, do: "hunter#{n}")}}) =~ "hunter"
  end

  test "a component's params have atom keys, keyword lists and structs" do
    params = %{
      :form => [new_password: "a", name: "Ann"],
      :login => %Login{password: "a"},
      1 => {%{password: 1}},
      :url => "/?password=a"
    }

    assert Filter.params(params) == %{
             :form => [new_password: "[FILTERED]", name: "Ann"],
             :login => %Login{password: "[FILTERED]"},
             1 => {%{password: "[FILTERED]"}},
             :url => "[FILTERED]"
           }

    configure(:phoenix, filter_parameters: {:keep, ["name"]})

    assert %{form: [new_password: "[FILTERED]", name: "Ann"], login: "[FILTERED]"} =
             Filter.params(params)
  end

  test "a struct that a visitor has malformed is no trouble" do
    assert Filter.params(%{set: %{__struct__: MapSet, map: 1}}) == %{
             set: %{__struct__: MapSet, map: 1}
           }
  end
end
