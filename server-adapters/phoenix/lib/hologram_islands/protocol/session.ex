defmodule HologramIslands.Protocol.Session do
  @moduledoc false
  # The session of either kind of server value. Its keys are strings, as those of Plug's are.

  @type holder :: %{:session => map(), optional(atom()) => term()}

  @user_key "user_id"

  @spec new(Enumerable.t()) :: map()
  def new(values), do: Map.new(values, fn {key, value} -> {to_string(key), value} end)

  @spec get(holder(), String.Chars.t(), term()) :: term()
  def get(server, key, default), do: Map.get(server.session, to_string(key), default)

  @spec put(holder(), String.Chars.t(), term()) :: holder()
  def put(server, key, value), do: write(server, Map.put(server.session, to_string(key), value))

  @spec delete(holder(), String.Chars.t()) :: holder()
  def delete(server, key), do: write(server, Map.delete(server.session, to_string(key)))

  # Deleting what is not there changes nothing, yet it may be a sign-out after the login expired.
  defp write(server, session), do: %{server | session: session, session_written?: true}

  @spec user_key() :: String.t()
  def user_key, do: @user_key

  @spec user_id(map()) :: term()
  def user_id(session), do: session[@user_key]
end
