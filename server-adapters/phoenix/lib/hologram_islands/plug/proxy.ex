if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Proxy do
    @moduledoc """
    Passes requests under `/hologram` to `holo serve`, and lets other requests by.

    The option `:locals` is a function such as `&MyAppWeb.Auth.locals/1`. It takes the connection and
    gives the map that arrives as `server.locals`, here and in `<.island prerender={@conn}>`.
    """
    @behaviour Plug
    alias HologramIslands.Dispatch
    alias HologramIslands.Plug.{Answer, Files, Login, Pages, Place, Visitor}
    alias HologramIslands.Plug.Policy.{KnownProxy, Routing}

    @impl true
    def init(options), do: Keyword.validate!(options, [:locals])

    @impl true
    def call(conn, options) do
      same_assigns? = elem(conn.private[:hologram_pinned] || {conn.assigns}, 0) == conn.assigns
      KnownProxy.note(conn.private[:phoenix_endpoint], options[:locals], same_assigns?)
      forwarded_at = Place.forwarded_at(conn, __MODULE__)
      at = if forwarded_at in [nil, ""], do: "/hologram", else: forwarded_at
      conn = conn |> Login.pin() |> Visitor.prepare(options[:locals])

      if Routing.under?(conn.request_path, at),
        do: answer(conn, String.replace_prefix(conn.request_path, at <> "/", "")),
        else: conn |> Pages.name_owner(Files.usual_build(conn)) |> Place.finish(forwarded_at)
    end

    defp answer(conn, rest) do
      if rest == "owner" and not Answer.for_node?(conn),
        do: Answer.protocol(conn, rest, %Dispatch{}),
        else: Answer.sidecar(conn, rest, Visitor.locals(conn))
    end
  end
end
