defmodule HologramIslands.Plug.Policy.SessionWrites do
  @moduledoc false
  # What is done to the host's session after a handler.
  alias HologramIslands.Protocol.Session

  @type write :: {:delete, String.t()} | {:put, String.t(), term()} | :renew

  @doc "Only changes are written, so that a handler that reads the session cannot undo another's write."
  @spec between(map(), map()) :: [write()]
  def between(before, session) do
    deleted = for key <- Map.keys(before) -- Map.keys(session), do: {:delete, key}

    put =
      for {key, value} <- session, Map.fetch(before, key) !== {:ok, value}, do: {:put, key, value}

    deleted ++ put
  end

  @doc "The same, for a handler that can sign in and out."
  @spec with_login(map(), map()) :: [write()]
  def with_login(before, session),
    do: between(before, session) ++ if(renew?(before, session), do: [:renew], else: [])

  @spec apply_to(map(), [write()]) :: map()
  def apply_to(session, writes) do
    Enum.reduce(writes, session, fn
      {:delete, key}, session -> Map.delete(session, key)
      {:put, key, value}, session -> Map.put(session, key, value)
      :renew, session -> session
    end)
  end

  @doc "A session id that was known before signing in must not be good after it."
  @spec renew?(map(), map()) :: boolean()
  def renew?(before, session), do: Session.user_id(before) !== Session.user_id(session)
end
