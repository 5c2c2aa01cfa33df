defmodule HologramIslands.Beam.Fields do
  @moduledoc false
  # A handler can set a struct's fields with no helper. Each such change takes effect here, or raises.
  alias Hologram.{Component, Server}
  alias HologramIslands.Protocol.Session

  @read_only ~w(method scheme host port path query raw_query ip cid command_id instance_id session_id
                request_headers secret_key_base registry)a

  @set_with [
    cookies: "put_cookie or delete_cookie",
    cookie_lines: "put_cookie or delete_cookie",
    subscriptions: "put_subscription or delete_subscription",
    broadcasts: "put_broadcast"
  ]

  @tracked [:user_id | Keyword.keys(@set_with)]
  @fields Map.keys(Server.__struct__())

  @doc "The server to give a handler."
  @spec track(Server.t()) :: Server.t()
  def track(server), do: %{server | known: Map.take(server, @tracked)}

  @doc "The server that a handler returned, given the one from `track/1`."
  @spec settle(Server.t(), Server.t()) :: Server.t()
  def settle(%Server{} = server, given) do
    for field <- @fields, not is_map_key(server, field), do: refuse(field, "cannot be removed")

    for field <- @read_only,
        Map.fetch!(server, field) !== Map.fetch!(given, field),
        do: refuse(field, "is read-only")

    for {field, helpers} <- @set_with,
        Map.fetch!(server, field) !== server.known[field],
        do: refuse(field, "is changed with #{helpers}")

    for field <- [:session, :stash, :locals, :response_headers],
        not is_map(Map.fetch!(server, field)),
        do: refuse(field, "must be a map")

    server |> settle_session(given) |> settle_response()
  end

  @spec check_props(Component.t(), map()) :: Component.t()
  def check_props(%Component{props: props} = component, props), do: component

  def check_props(_component, _props),
    do: raise(ArgumentError, "component.props is read-only. Keep what changes in the state.")

  defp settle_session(server, given) do
    # An atom key wins, since only a handler can have put it there.
    {atoms, others} = Enum.split_with(server.session, fn {key, _} -> is_atom(key) end)
    server = Server.adopt_user_id(%{server | session: Session.new(others ++ atoms)})
    id = Session.user_id(server.session)
    if id === Session.user_id(given.session), do: server, else: %{server | user_id: id}
  end

  defp settle_response(server) do
    server =
      Enum.reduce(server.response_headers, %{server | response_headers: %{}}, fn
        {name, value}, server -> Server.put_response_header(server, name, value)
      end)

    %{
      server
      | status: if(server.status != nil, do: Server.Status.code(server.status)),
        response_body: server.response_body && IO.iodata_to_binary(server.response_body),
        pushed_state: Map.new(server.pushed_state)
    }
  end

  defp refuse(field, reason), do: raise(ArgumentError, "server.#{field} #{reason}.")
end
