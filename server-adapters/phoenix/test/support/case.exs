defmodule Test.Case do
  @moduledoc "Settings that last for one test, and requests with no web server."
  import ExUnit.Callbacks, only: [on_exit: 1]
  alias HologramIslands.{Dispatch, Identity, Visitor}
  alias HologramIslands.Protocol.Request

  def configure(app \\ :hologram_islands, settings) do
    for {key, value} <- settings do
      before = Application.fetch_env(app, key)
      Application.put_env(app, key, value)

      on_exit(fn ->
        case before do
          {:ok, value} -> Application.put_env(app, key, value)
          :error -> Application.delete_env(app, key)
        end
      end)
    end

    :ok
  end

  def in_development do
    Mix.start()
    Mix.env(:dev)
    on_exit(fn -> Mix.env(:test) end)
  end

  def forget_warnings do
    for {{HologramIslands.Log, _} = key, _} <- :persistent_term.get(),
        do: :persistent_term.erase(key)

    :ok
  end

  def visitor(fields \\ []) do
    {headers, fields} = Keyword.pop(fields, :headers, [])

    request = %Request{
      method: "POST",
      path: "/hologram/command",
      host: "a.test",
      headers: headers
    }

    visitor = struct!(%Visitor{request: request}, fields)
    %{visitor | identity: Identity.find(Map.take(visitor, [:session, :assigns]), "the key base")}
  end

  @doc "Gives the reply with its body read, and the session's writes."
  def dispatch(route, body, visitor, modules \\ [Test.Probe]) do
    {:ok, run} =
      Dispatch.prepare(route, visitor.request, Test.JSON.encode!(body), %Dispatch{
        modules: modules
      })

    {response, writes} = run.(visitor)
    Map.put(%{response | body: Test.JSON.decode!(response.body)}, :writes, writes)
  end
end
