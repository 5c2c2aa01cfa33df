defmodule HologramIslands.Install.Steps.Routes do
  @moduledoc false
  # Mounts /hologram behind the browser's pipeline, where the signed-in user is known.
  alias HologramIslands.Install.{App, Edit, Source}

  @parser "HologramIslands.Plug.Parser"
  @endpoint_plugs ~w(HologramIslands.Plug HologramIslands.Plug.Commands HologramIslands.Plug.Proxy)

  @spec edits(App.t()) :: [Edit.t()]
  def edits(app) do
    case Enum.filter(@endpoint_plugs, &(Source.calls(app.endpoint.node, :plug, &1) != [])) do
      [] -> [parser_edit(app), router_edit(app)]
      plugs -> [Edit.by_hand(app.endpoint.path, moving(plugs))]
    end
  end

  @doc "Whether the router has the development page."
  @spec preview?(App.t()) :: boolean()
  def preview?(app) do
    with %{path: path} <- app.router, {:ok, source} <- Source.parse(App.read(app, path)) do
      Source.mentions?(source, "HologramIslands.Preview")
    else
      _ -> false
    end
  end

  defp moving(plugs) do
    """
    #{Enum.join(plugs, " and ")} will go on working here, but cannot see
    who the router's pipeline has signed in. To move to the router, remove them and run
    `mix holo.install` again (with --sidecar if you use the proxy). Then give the `hologram` line
    any `locals`, `head`, `documents` or `csrf` that you had set.\
    """
  end

  defp parser_edit(app) do
    instruction = "Put #{@parser} first among the :parsers of Plug.Parsers."

    Edit.elixir(app.endpoint.path, instruction, fn source ->
      with [{_, _, [_, options]}] <-
             Source.calls(App.module(source, app.endpoint), :plug, "Plug.Parsers"),
           parsers when parsers != nil <- Source.keyword(options, :parsers) do
        if Source.mentions?(source, @parser),
          do: source.text,
          else: Source.prepend(source, parsers, @parser)
      else
        _ -> if Source.mentions?(source, @parser), do: source.text
      end
    end)
  end

  defp router_edit(app) do
    instruction = """
    Add this ahead of any catch-all route. The pipeline must fetch the session and your user.

    #{String.replace(mount(app, :browser), ~r/^(?=.)/m, "    ")}\
    """

    if app.router,
      do: Edit.elixir(app.router.path, instruction, &add_mount(&1, app)),
      else: Edit.by_hand("the router", instruction)
  end

  defp add_mount(source, app) do
    router = App.module(source, app.router)

    cond do
      Source.calls(router, :hologram) != [] ->
        source.text

      pipeline = pipeline(router) ->
        code = mount(app, pipeline) <> "\n\n" <> preview(pipeline)

        case not Source.mentions?(router, :group_by) &&
               Enum.find(Source.body(router), &catch_all?/1) do
          none when none in [nil, false] -> Source.append_to_block(source, router, "\n" <> code)
          statement -> Source.insert_before(source, statement, code <> "\n")
        end

      true ->
        nil
    end
  end

  defp pipeline(router) do
    names =
      for {_, _, [name, _]} = pipeline <- Source.calls(router, :pipeline),
          Source.value(name) == :browser or
            Source.calls(pipeline, :plug, :protect_from_forgery) != [],
          do: Source.value(name)

    if :browser in names, do: :browser, else: List.first(names)
  end

  defp catch_all?(statement) do
    Source.calls(statement, :forward, "/") != [] or
      Source.filter(statement, &(is_binary(&1) and &1 =~ ~r{^/?[:*]\w})) != []
  end

  defp mount(app, pipeline) do
    """
    import HologramIslands.Router

    scope "/" do
      pipe_through #{inspect(pipeline)}

      hologram "/hologram", otp_app: #{inspect(app.name)}
    end\
    """
  end

  defp preview(pipeline) do
    """
    # Shows each island on a page of its own.
    if Mix.env() == :dev do
      scope "/dev" do
        pipe_through #{inspect(pipeline)}

        get "/islands", HologramIslands.Preview, []
      end
    end\
    """
  end
end
