if Code.ensure_loaded?(Plug.Parsers) do
  defmodule HologramIslands.Plug.Parser do
    @moduledoc """
    First among the `:parsers` of `Plug.Parsers`, it leaves bodies under `/hologram` unread. Uploads then
    stream, and a malformed body gets the protocol's error and not Phoenix's error page.

    For another path, list `{HologramIslands.Plug.Parser, at: "/path"}`.
    """
    @behaviour Plug.Parsers
    alias HologramIslands.Plug.Policy.Routing

    @impl true
    def init(options), do: Keyword.get(options, :at, "/hologram")

    @impl true
    def parse(conn, _type, _subtype, _params, at) do
      if Routing.under?(conn.request_path, at),
        do: {:ok, %{}, Plug.Conn.put_private(conn, :hologram_body, :unread)},
        else: {:next, conn}
    end
  end
end
