defmodule HologramIslands.Plug.Policy.SessionWrites do
  @moduledoc false
  # What is done to the host's session after a handler.
  alias HologramIslands.Protocol.Session

  @type write :: {:delete, String.t()} | {:put, String.t(), term()}

  @doc "Only changes are written, so that a handler that reads the session cannot undo another's write."
  @spec between(map(), map()) :: [write()]
  def between(before, session) do
    deleted = for key <- Map.keys(before) -- Map.keys(session), do: {:delete, key}

    put =
      for {key, value} <- session, Map.fetch(before, key) !== {:ok, value}, do: {:put, key, value}

    deleted ++ put
  end

  @doc "A session id that was known before signing in must not be good after it."
  @spec renew?(map(), map()) :: boolean()
  def renew?(before, session), do: Session.user_id(before) !== Session.user_id(session)
end
