defmodule HologramIslands.Live.MountTest do
  use ExUnit.Case
  alias Hologram.Server
  alias HologramIslands.Beam.Island
  alias HologramIslands.Live.Mount

  setup_all do
    [module] =
      Test.Source.compile("""
      defmodule Mounted.Gate do
        use Hologram.Component
        prop :size, :any
        middleware :check
        def check(server, _options), do: if(server.user_id, do: server, else: put_status(server, 401))

        def init(props, component, server) do
          send(self(), {:init, props.size})
          if props.size == :huge, do: put_status(server, 403), else: put_state(component, first: props.size)
        end
      end
      """)

    %{module: module}
  end

  defp mount(module, size, user_id \\ 1) do
    {props, given} = {%{size: size}, %{id: "g"}}
    server = Island.admit(module, given, %Server{user_id: user_id})

    start = fn ->
      with {script, _} when script != nil <- Island.start(module, props, given, server),
           do: {:snapshot, script},
           else: (_ -> nil)
    end

    %Mount{
      tag: "holo-gate",
      attributes: Island.attributes(module, props, [], given),
      start: start
    }
  end

  test "init/3 runs for the first render, and later ones change only the opening tag", %{
    module: module
  } do
    [first, second] = [mount(module, :small), mount(module, :large)]
    content = Mount.content(first, nil)
    assert Mount.content(second, content) == content
    assert_received {:init, :small}
    refute_received {:init, _}

    [before, later] = [Mount.pieces(first, content), Mount.pieces(second, content)]
    assert later.open =~ "large"
    assert %{later | open: before.open} == before
  end

  test "a refusal holds, and is not remembered", %{module: module} do
    assert Mount.content(mount(module, :small, nil), nil) == nil
    refute_received {:init, _}
    refused = Mount.content(mount(module, :huge), nil)
    assert refused == nil
    assert {:snapshot, _} = Mount.content(mount(module, :small), refused)
  end

  test "the sidecar's markup is kept under the present attributes, and those that it added" do
    html = ~s(<holo-page id="p" title="a b=&quot;" src="/a" hidden><p>1 > 0</p></holo-page>)
    content = Mount.rendered(html, %{"id" => "p", "title" => ~s(a b=")})
    mount = %Mount{tag: "holo-page", attributes: %{"id" => "p", "title" => "c"}, start: nil}

    assert Mount.pieces(mount, content) == %{
             open: ~s(<holo-page id="p" title="c" src="/a" hidden>),
             children?: false,
             inner: "<p>1 > 0</p>",
             close: "</holo-page>"
           }

    assert Mount.rendered("", %{}) == nil
  end

  test "a prerendered field has one set of stand-ins" do
    mount = %Mount{tag: "holo-a", attributes: %{}, start: nil, stand_ins: "<ours>"}
    assert Mount.pieces(mount, {:rendered, "", "<p>name=</p>"}).close == "<ours></holo-a>"

    assert Mount.pieces(mount, {:rendered, "", ~s(<input data-holo name="a">)}).close ==
             "</holo-a>"
  end

  test "only LiveView's own rendering can keep an island" do
    [own, diff, text] =
      for module <- [Mount, Phoenix.LiveView.Diff, Phoenix.HTML.Safe.Phoenix.LiveView.Rendered],
          do: {module, :render, 1, []}

    assert Mount.in_live_view?([own, diff])
    refute Mount.in_live_view?([own, text, diff])
    refute Mount.in_live_view?([])
  end
end
