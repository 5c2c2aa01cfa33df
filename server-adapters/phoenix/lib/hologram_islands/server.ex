defmodule HologramIslands.Server do
  @moduledoc """
  What a command is given and returns. Changes apply only once it has returned.

  Read `user_id` (who is signed in), `assigns` (the connection's), and `cid` and `command_id` (a visitor's
  input). The other fields are private.
  """
  alias HologramIslands.Protocol.{Cookies, Session}

  @derive {Inspect, only: [:cid]}
  defstruct cid: nil,
            command_id: nil,
            user_id: nil,
            assigns: %{},
            session: %{},
            session_written?: false,
            host: nil,
            cookies: %{},
            cookie_lines: [],
            secure?: false,
            actions: [],
            state: %{},
            page: nil,
            refusal: nil

  @type t :: %__MODULE__{}
  @type key :: atom() | String.t()

  @doc "Runs an action in the browser. The options are `:target`, a cid, and `:delay`, in milliseconds."
  @spec put_action(t(), key(), map() | keyword(), keyword()) :: t()
  def put_action(server, name, params \\ %{}, options \\ []) do
    action = options |> Keyword.validate!([:target, :delay]) |> Map.new()

    %{
      server
      | actions: server.actions ++ [Map.merge(action, %{name: name, params: Map.new(params)})]
    }
  end

  @doc "Replaces top-level keys of the sender's state."
  @spec push_state(t(), map() | keyword()) :: t()
  def push_state(server, values),
    do: Enum.reduce(values, server, fn {key, value}, server -> push_state(server, key, value) end)

  @spec push_state(t(), key(), term()) :: t()
  def push_state(server, key, value), do: put_in(server.state[to_string(key)], value)

  @doc "Navigates. In middleware, it also keeps the command from running."
  @spec put_page(t(), String.t()) :: t()
  def put_page(server, url) when is_binary(url), do: %{server | page: url}

  @doc "Fails the command with the code `halted`."
  @spec put_status(t(), 400..599) :: t()
  def put_status(server, status) when status in 400..599,
    do: %{server | refusal: {:halted, status}}

  @doc "Fails the command with the code `invalid_params`."
  @spec put_issues(t(), [%{path: [key() | integer()], message: String.t()}]) :: t()
  def put_issues(server, issues) when is_list(issues),
    do: %{server | refusal: {:invalid_params, issues}}

  @spec get_session(t(), key(), term()) :: term()
  def get_session(server, key, default \\ nil), do: Session.get(server, key, default)

  @spec put_session(t(), key(), term()) :: t()
  def put_session(server, key, value), do: Session.put(server, key, value)

  @spec delete_session(t(), key()) :: t()
  def delete_session(server, key), do: Session.delete(server, key)

  @spec get_cookie(t(), String.t(), term()) :: term()
  def get_cookie(server, name, default \\ nil), do: Map.get(server.cookies, name, default)

  @doc "The options are `:max_age`, `:domain`, `:path`, `:same_site`, `:http_only` and `:secure`."
  @spec put_cookie(t(), String.t(), String.t(), keyword()) :: t()
  def put_cookie(server, name, value, options \\ []) when is_binary(value) do
    line = Cookies.line(name, value, options, server.secure?)

    %{
      server
      | cookies: Map.put(server.cookies, name, value),
        cookie_lines: server.cookie_lines ++ [line]
    }
  end

  @spec delete_cookie(t(), String.t(), keyword()) :: t()
  def delete_cookie(server, name, options \\ []) do
    lines = Cookies.deletion(name, options, server.secure?, server.host)

    %{
      server
      | cookies: Map.delete(server.cookies, name),
        cookie_lines: server.cookie_lines ++ lines
    }
  end
end
