defmodule HologramIslands.Test do
  @moduledoc """
  Runs commands in ExUnit tests: those of a command module, and those of a Hologram component.

      import HologramIslands.Test

      reply = run_command(MyAppWeb.CounterCommands, :save, %{count: 3}, user: user)
      assert reply.state == %{"saved" => 3}
      assert_action(reply, :saved, %{"count" => 3})

  Params and the reply cross the wire as they do with a browser. A handler's exception reaches the test.
  """
  alias HologramIslands.{Dispatch, Identity, Log, Visitor}
  alias HologramIslands.Plug.Policy.SessionWrites
  alias HologramIslands.Protocol.{Request, Session}
  alias HologramIslands.Test.{Command, Reply}

  @compile {:no_warn_undefined, [Phoenix.ConnTest, Plug.Conn]}

  @doc """
  Runs the command and its middleware, with no connection.

    * `:user`: who is signed in: an account, a scope or an id. It gives `server.user_id`. An account is
      also the assign `current_user`, and a scope `current_scope`.
    * `:assigns`, `:session`, `:cookies`: maps of what the request brings.
    * `:cid`, `:command_id`: the sender's cid, and the command's id.
  """
  @spec run_command(module(), atom(), map() | keyword(), keyword()) :: Reply.t()
  def run_command(module, name, params \\ %{}, options \\ []) do
    options =
      Keyword.validate!(options, [
        :user,
        :cid,
        :command_id,
        assigns: %{},
        session: %{},
        cookies: %{}
      ])

    command = Command.new(module, name, params, options)
    visitor = visitor(options)

    {response, writes} =
      case Dispatch.prepare("command", visitor.request, command.body, command.app) do
        {:ok, run} -> Log.raising(fn -> run.(visitor) end)
        {:error, code} -> {Dispatch.refusal("command", code, visitor.request, command.app), []}
      end

    Reply.new(command, response, SessionWrites.apply_to(visitor.session, writes))
  end

  @doc """
  Posts the command to `@endpoint`, as `Phoenix.ConnTest` does, and so through the router's pipeline and
  its login. The reply's `conn` serves for the next request.

    * `:at`: the mount's path. The default is `"/hologram"`.
    * `:cid`, `:command_id`: as for `run_command/4`.
  """
  defmacro post_command(conn, module, name, params \\ Macro.escape(%{}), options \\ []) do
    quote do
      HologramIslands.Test.__post__(
        unquote(conn),
        @endpoint,
        unquote(module),
        unquote(name),
        unquote(params),
        unquote(options)
      )
    end
  end

  @doc "Asserts that the reply has this action, with params that match the pattern. Gives the action."
  defmacro assert_action(reply, name, pattern \\ quote(do: _)) do
    quote do
      {reply, name} = {unquote(reply), unquote(name)}

      # The pattern's variables are bound by the match below.
      action =
        Enum.find(
          reply.actions,
          &(&1.name == name and match?(unquote(unbound(pattern)), &1.params))
        ) ||
          HologramIslands.Test.__no_action__(reply, name, unquote(Macro.to_string(pattern)))

      unquote(pattern) = action.params
      action
    end
  end

  @doc false
  def __no_action__(reply, name, pattern) do
    found =
      if reply.error,
        do: "the command failed with #{inspect(reply.error)}",
        else: "the actions are #{inspect(reply.actions, pretty: true)}"

    apply(ExUnit.Assertions, :flunk, [
      "Expected the action #{inspect(name)} with params #{pattern}, but #{found}"
    ])
  end

  @doc false
  def __post__(conn, endpoint, module, name, params, options) do
    options = Keyword.validate!(options, [:cid, :command_id, at: "/hologram"])
    command = Command.new(module, name, params, options)
    {type, body} = Command.on_the_wire(command)

    conn =
      conn |> Phoenix.ConnTest.ensure_recycled() |> Plug.Conn.put_req_header("content-type", type)

    path = Path.join(options[:at], "command")
    conn = Log.raising(fn -> Phoenix.ConnTest.dispatch(conn, endpoint, :post, path, body) end)
    response = %{status: conn.status, headers: conn.resp_headers, body: conn.resp_body}
    %{Reply.new(command, response, conn.private[:plug_session] || %{}) | conn: conn}
  end

  # Marked as generated, they raise no warning for being unused in the search.
  defp unbound({form, _, _} = kept) when form in [:^, :@], do: kept

  defp unbound({name, meta, context}) when is_atom(name) and is_atom(context),
    do: {name, [generated: true] ++ meta, context}

  defp unbound({form, meta, arguments}), do: {form, meta, unbound(arguments)}
  defp unbound({left, right}), do: {unbound(left), unbound(right)}
  defp unbound(list) when is_list(list), do: Enum.map(list, &unbound/1)
  defp unbound(literal), do: literal

  defp visitor(options) do
    session = Session.new(options[:session])
    {user_id, login} = signed_in(options[:user])
    assigns = Enum.into(options[:assigns], login)

    cookies =
      Enum.map_join(options[:cookies], "; ", fn {name, value} ->
        "#{name}=#{URI.encode(value, &URI.char_unreserved?/1)}"
      end)

    request = %Request{
      method: "POST",
      path: "/hologram/command",
      host: "www.example.com",
      headers: [{"cookie", cookies}]
    }

    identity =
      if user_id,
        do: %Identity{user_id: user_id, source: :hook},
        else: Identity.usual(%{session: session, assigns: assigns})

    %Visitor{request: request, session: session, assigns: assigns, identity: identity}
  end

  defp signed_in(nil), do: {nil, %{}}
  defp signed_in(id) when is_binary(id) or is_integer(id), do: {id, %{}}

  defp signed_in(%{user: account} = scope) when not is_map_key(scope, :id) do
    {id, _assigns} = signed_in(account)
    {id, %{current_scope: scope}}
  end

  defp signed_in(account) do
    id = Identity.Accounts.id(account, "user")

    unless id,
      do:
        raise(
          ArgumentError,
          ":user must be an id, an account that has one, or a scope with a user."
        )

    {id, %{current_user: account}}
  end
end
