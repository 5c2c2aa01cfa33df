defmodule HologramIslands.TestHelpersTest do
  use ExUnit.Case
  import HologramIslands.Test

  defmodule User, do: defstruct([:id])

  defmodule Cart do
    use Hologram.Component
    middleware :members

    def members(%{user_id: nil} = server, _), do: put_redirect(server, "/login")
    def members(server, _), do: server

    def command(:add, %{item: item}, server),
      do:
        server
        |> push_state(owner: %User{id: server.user_id})
        |> put_action(name: :added, params: %{item: item}, delay: 5)

    def command(:sign_out, _, server), do: delete_user_id(server)
  end

  test "a command module gets string keys, and its reply is read" do
    reply = run_command(Test.Probe, :echo, %{count: 3, at: ~U[2024-02-29 12:00:00.000Z]})
    assert_action(reply, :echoed, %{"count" => count, "at" => %DateTime{}})
    assert {count, reply.status, reply.error} == {3, 200, nil}

    assert %{target: "other", delay: 50} =
             assert_action(run_command(Test.Probe, :several), :second)

    assert run_command(Test.Probe, :leave).page == "/next?from=probe"
  end

  test "a component gets terms, and its middleware runs" do
    item = {:book, ~D[2024-02-29]}
    reply = run_command(Cart, :add, [item: item], user: %User{id: 7})
    assert reply.state == %{owner: %User{id: 7}}
    assert_action(reply, :added, %{item: ^item})
    assert %{page: "/login", error: %{code: :redirected}} = run_command(Cart, :add, item: 1)
  end

  test "the user, the session, cookies and files go in" do
    for options <- [
          [user: 7],
          [user: %User{id: 7}],
          [user: %{user: %User{id: 7}}],
          [session: %{user_id: 7}]
        ],
        do: assert(run_command(Test.Probe, :user, %{}, options).state == %{"id" => 7})

    assert run_command(Test.Probe, :whoami, %{}, user: %{user: %{id: 7}}).state == %{
             "current_scope" => %{"user" => %{"id" => 7}}
           }

    assert run_command(Test.Probe, :remember, %{value: 1}, session: %{a: 2}).session == %{
             "a" => 2,
             "value" => 1
           }

    assert run_command(Test.Probe, :get_cookie, %{}, cookies: %{"flavour" => "a; b"}).state == %{
             "value" => "a; b"
           }

    assert run_command(Test.Probe, :set_cookie, value: "a; b").cookies == %{"flavour" => "a; b"}

    file = %{
      __struct__: Plug.Upload,
      path: __ENV__.file,
      filename: "a.txt",
      content_type: "text/plain"
    }

    assert %{"name" => "a.txt", "text" => "defmodule" <> _} =
             run_command(Test.Probe, :upload, file: file).state
  end

  test "refusals are errors, and exceptions reach the test" do
    assert %{code: :invalid_params, issues: [%{path: ["quantity"]}]} =
             run_command(Test.Probe, :order).error

    assert run_command(Test.Probe, :undeclared).error.code == :unknown_command
    assert_raise RuntimeError, "private detail", fn -> run_command(Test.Probe, :crash) end
    assert_raise ArgumentError, ~r/uses neither/, fn -> run_command(User, :save) end

    assert_raise ArgumentError, ~r/:user must be/, fn ->
      run_command(Cart, :add, %{}, user: %User{})
    end
  end

  test "a missing action fails the test, and says what there was" do
    assert_raise ExUnit.AssertionError, ~r/:first with params %{"n" => 2}.*"n" => 1/s, fn ->
      assert_action(run_command(Test.Probe, :several), :first, %{"n" => 2})
    end

    assert_raise ExUnit.AssertionError, ~r/failed with .*halted/s, fn ->
      assert_action(run_command(Test.Forbidden, :nothing), :done)
    end
  end

  test "clearing the id of a user whom the app's login signed in is an error" do
    assert run_command(Cart, :sign_out, %{}, session: %{user_id: 7}).session == %{}

    assert_raise RuntimeError, ~r/signs nobody out/, fn ->
      run_command(Cart, :sign_out, %{}, assigns: %{current_user: %User{id: 7}})
    end
  end
end
