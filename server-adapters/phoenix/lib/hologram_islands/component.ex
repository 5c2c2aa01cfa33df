if Code.ensure_loaded?(Phoenix.Component) do
  defmodule HologramIslands.Component do
    @moduledoc "`<.island>`, and two ways to run an island's actions from a LiveView."
    use Phoenix.Component
    alias HologramIslands.Beam.Island
    alias HologramIslands.Plug.{Caching, Islands, Login, Visitor}
    alias HologramIslands.Protocol.{JSON, Markup, Session}
    alias HologramIslands.Sidecar.Prerender
    alias Phoenix.LiveView.{JS, Socket}

    @doc """
    Writes an island. In a LiveView it needs an `id`.

        <.island id="likes" tag="holo-counter" props={%{step: @step}} events={["saved"]} />
        <.island module={MyApp.Cart} props={%{limit: 5}} conn={@conn} />
    """
    attr(:tag, :string, default: nil)

    attr(:module, :atom,
      default: nil,
      doc: "in place of `tag`: a component whose `init/3` runs here"
    )

    attr(:conn, :any, default: nil, doc: "the visitor, for that `init/3`")
    attr(:session, :map, default: %{}, doc: "its session where there is no `conn`, to read only")
    attr(:id, :string, default: nil)
    attr(:props, :map, default: %{})
    attr(:events, :list, default: [], doc: "the `putEvent` names that go to `handle_event`")

    attr(:prerender, :any,
      default: nil,
      doc: "`@conn` or `@socket`, to have the sidecar render it"
    )

    attr(:locals, :map, default: nil, doc: "`server.locals` for that render")
    attr(:rest, :global, include: ~w(cid name load form disabled defer-hydration))
    slot(:inner_block)

    @spec island(map()) :: Phoenix.LiveView.Rendered.t()
    def island(%{module: module, tag: tag}) when is_nil(module) == is_nil(tag),
      do: raise(ArgumentError, "An island needs either tag or module.")

    def island(%{tag: nil} = assigns) do
      render = &Island.markup(assigns.module, assigns.props, assigns.events, given(assigns), &1)

      case initialize(assigns, render) do
        nil -> ~H""
        tags -> enclose(assigns, tags)
      end
    end

    def island(assigns) do
      attributes = Markup.attributes(assigns.props, assigns.events, given(assigns))
      tags = Markup.tags(assigns.tag, attributes)

      case prerender(assigns.prerender, assigns, attributes) do
        {:ok, %{html: html}} ->
          assigns = assign(assigns, html: {:safe, html})
          ~H"{@html}"

        :error ->
          enclose(assigns, tags)
      end
    end

    @doc "Runs an action of the island with this cid or id, from the server."
    @spec push_action(Socket.t(), String.t(), atom() | String.t(), map() | keyword()) ::
            Socket.t()
    def push_action(socket, cid, name, params \\ %{}) do
      Phoenix.LiveView.push_event(socket, "holo:dispatch", %{
        name: name,
        cid: cid,
        params: Map.new(params)
      })
    end

    @doc "Runs an action with no round trip: `dispatch_action(\"reset\", to: \"#likes\", params: %{})`."
    @spec dispatch_action(%JS{}, atom() | String.t(), keyword()) :: %JS{}
    def dispatch_action(js \\ %JS{}, name, options) do
      options = Keyword.validate!(options, [:to, params: %{}])
      detail = %{name: name, params: Map.new(options[:params])}
      JS.dispatch(js, "holo:dispatch", to: Keyword.fetch!(options, :to), detail: detail)
    end

    defp enclose(assigns, {open, close}) do
      assigns = assign(assigns, open: {:safe, open}, close: {:safe, close})
      ~H"{@open}{render_slot(@inner_block)}{@close}"
    end

    defp initialize(%{conn: nil, session: session}, render) do
      session = Session.new(session)
      server = %Hologram.Server{session: session, user_id: Session.user_id(session)}
      elem(render.(server), 0)
    end

    defp initialize(%{conn: conn, module: module}, render) do
      markup = Islands.within(conn, render)
      if Island.personal?(module), do: Caching.mark_personal()
      markup
    end

    defp given(assigns) do
      Map.new(Map.put(assigns.rest, :id, assigns.id), fn {name, value} -> {name, plain(value)} end)
    end

    defp plain(%JS{ops: ops}), do: JSON.encode!(ops)
    defp plain(value), do: value

    defp prerender(%Plug.Conn{} = conn, assigns, attributes) do
      locals = assigns.locals || Visitor.locals(conn)

      result =
        Prerender.html(
          describe(assigns, attributes),
          Visitor.headers(conn),
          locals,
          Login.of_page(conn)
        )

      with {:ok, rendered} <- result do
        Visitor.keep_cookies(rendered.cookies)
        if rendered.personal?, do: Caching.mark_personal()
      end

      result
    end

    # Once connected, the browser ignores an island's children, so rendering them would be waste.
    defp prerender(%Socket{} = socket, assigns, attributes) do
      if Phoenix.LiveView.connected?(socket),
        do: :error,
        else:
          Prerender.html(
            describe(assigns, attributes),
            [],
            assigns.locals || %{},
            Login.of_socket(socket)
          )
    end

    defp prerender(off, _, _) when off in [nil, false], do: :error

    defp describe(assigns, attributes),
      do: Prerender.island(assigns.tag, attributes, children(%{inner_block: assigns.inner_block}))

    defp children(assigns) do
      ~H"{render_slot(@inner_block)}" |> Phoenix.HTML.Safe.to_iodata() |> IO.iodata_to_binary()
    end
  end
end
