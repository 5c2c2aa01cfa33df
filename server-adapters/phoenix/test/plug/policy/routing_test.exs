defmodule HologramIslands.Plug.Policy.RoutingTest do
  use ExUnit.Case
  alias HologramIslands.Beam.Registry
  alias HologramIslands.Plug.Policy.Routing
  alias HologramIslands.Protocol.{Request, Signature}

  setup_all do
    source = """
    defmodule Routing.Post do
      use Hologram.Page
      route "/posts/:id"
      param :id, :integer
    end
    """

    [page] = Test.Source.compile(source)
    %{page: page, registry: Registry.new([page])}
  end

  defp request(method, path, headers \\ []),
    do: %Request{method: method, path: path, host: "a.test", headers: headers}

  defp route(registry, method, path, options \\ []),
    do:
      Routing.route(
        request(method, path),
        registry,
        Enum.into(options, %{at: "/hologram", documents: true})
      )

  test "the protocol's routes are ours whatever the method, and the rest of the folder is files",
       %{registry: registry} do
    for name <- ~w(command owner render page),
        method <- ~w(GET POST DELETE),
        do: assert(route(registry, method, "/hologram/#{name}") == {:protocol, name})

    for name <- ~w(holo.js events command/more),
        do: assert(route(registry, "GET", "/hologram/#{name}") == {:client_file, name})
  end

  test "the folder ends at a slash, and can be moved", %{registry: registry} do
    for path <- ~w(/hologram /holograms/command /a/hologram/command),
        do: assert(route(registry, "POST", path) == :host)

    assert route(registry, "POST", "/a/b/command", at: "/a/b") == {:protocol, "command"}
    assert route(registry, "POST", "/hologram/command", at: "/a/b") == :host
  end

  test "a page is a document for GET and HEAD, if its params fit", %{
    registry: registry,
    page: page
  } do
    for method <- ~w(GET HEAD),
        do: assert(route(registry, method, "/posts/7") == {:document, page, %{id: 7}})

    assert route(registry, "POST", "/posts/7") == :host
    assert route(registry, "GET", "/posts/seven") == :host
    assert route(registry, "GET", "/posts/7", documents: false) == :host
  end

  test "only what is not declared is passed on, and only on request" do
    request = request("POST", "/hologram/command")

    for code <- [:unknown_component, :unknown_command, :page_not_found] do
      assert Routing.pass_on?(code, request, :pass)
      refute Routing.pass_on?(code, request, :refuse)
    end

    for code <- [:cross_site, :invalid_csrf_token, :body_too_large, :malformed_json],
        do: refute(Routing.pass_on?(code, request, :pass))
  end

  test "what Node forwarded does not go back to it" do
    signed = &request("POST", "/hologram/command", [{"x-holo-host", &1}])
    refute Routing.pass_on?(:unknown_command, signed.(Signature.sign("forward", %{})), :pass)
    assert Routing.pass_on?(:unknown_command, signed.("a.b.c"), :pass)
  end
end
