if Code.ensure_loaded?(Phoenix.Component) do
  defmodule HologramIslands.Preview do
    @moduledoc """
    A page for development, which lists the build's islands and shows one in the root layout.

        get "/dev/islands", HologramIslands.Preview, []
    """
    @behaviour Plug
    use Phoenix.Component
    import HologramIslands.Component
    alias HologramIslands.Protocol.JSON
    alias HologramIslands.Tooling.Build

    @impl true
    def init(options), do: options

    @impl true
    def call(conn, _options) do
      conn = Plug.Conn.fetch_query_params(conn)
      tags = tags(Phoenix.Controller.endpoint_module(conn).config(:otp_app))
      shown = Enum.find(tags, List.first(tags), &(&1 == conn.query_params["tag"]))

      conn
      |> Phoenix.Controller.put_view(__MODULE__)
      |> Phoenix.Controller.put_layout(false)
      |> Phoenix.Controller.render("show.html", page_title: "Islands", tags: tags, shown: shown)
    end

    @doc false
    def show(assigns) do
      ~H"""
      <main style="max-width: 40rem; margin: 3rem auto; padding: 0 1rem; display: grid; gap: 1.5rem">
        <h1 style="font-size: 1.5rem; font-weight: 600">Islands</h1>
        <nav style="display: flex; flex-wrap: wrap; gap: 1rem">
          <a
            :for={tag <- @tags}
            href={"?" <> URI.encode_query(tag: tag)}
            aria-current={tag == @shown && "page"}
            style={if tag == @shown, do: "font-weight: 600", else: "text-decoration: underline"}
          >
            {tag}
          </a>
        </nav>
        <%= if @shown do %>
          <div style="border: 1px solid #8886; border-radius: 0.5rem; padding: 1.5rem">
            <.island id="preview" tag={@shown} />
          </div>
          <p>In a template: <code>{~s(<.island id="#{@shown}" tag="#{@shown}" />)}</code></p>
        <% else %>
          <p>There is no build yet. Run <code>mix holo.build</code>, which says why if it fails.</p>
        <% end %>
      </main>
      """
    end

    defp tags(app) do
      with {:ok, text} <-
             File.read(Application.app_dir(app, [Build.out(), "client/manifest.json"])),
           {:ok, %{"islands" => islands}} <- JSON.decode(text) do
        islands |> Map.keys() |> Enum.sort()
      else
        _ -> []
      end
    end
  end
end
