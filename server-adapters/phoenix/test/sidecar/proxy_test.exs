defmodule HologramIslands.Sidecar.ProxyTest do
  use ExUnit.Case
  alias HologramIslands.Protocol.{Request, Signature}
  alias HologramIslands.Sidecar.{HTTP, Prerender, Proxy}
  alias Test.Loopback

  setup do
    configure(proxy_timeout: 5_000, render_timeout: 5_000)
  end

  defp configure(options), do: Application.put_all_env(hologram_islands: options)

  # The test writes the reply itself, piece by piece.
  defp sidecar(first) do
    test = self()

    handler = fn request, socket ->
      send(test, {:request, request, Loopback.body(request, socket), self()})
      :gen_tcp.send(socket, first)
      receive do: (rest -> :gen_tcp.send(socket, rest))
    end

    configure(sidecar: Loopback.start(handler))
  end

  defp forward(fields \\ [], body \\ "") do
    request =
      struct!(%Request{method: "POST", path: "/hologram/command", host: "site.example"}, fields)

    request |> Proxy.forward(body, %{user: "é"}, nil) |> elem(0)
  end

  defp failure(response), do: {response.status, Test.JSON.decode!(response.body)["error"]["code"]}

  test "passes on the sidecar's version and Retry-After, and makes up neither" do
    passed = [
      {"x-holo-protocol", "2"},
      {"retry-after", "1"},
      {"access-control-expose-headers", "Retry-After"}
    ]

    for headers <- [passed, []] do
      sidecar(
        "HTTP/1.1 204 OK\r\n#{for {name, value} <- headers, do: "#{name}: #{value}\r\n"}\r\n"
      )

      assert forward().headers == headers
    end
  end

  test "says who the visitor is itself, and keeps cookies both ways" do
    sidecar(
      "HTTP/1.1 204 OK\r\nSet-Cookie: a=1\r\nSet-Cookie: b=2\r\nConnection: x-hop\r\nX-Hop: 1\r\n\r\n"
    )

    claimed =
      for name <- ~w(x-holo-host x-forwarded-host x-forwarded-for forwarded host),
          do: {name, "claimed"}

    response = forward(headers: [{"cookie", "c=3"}, {"cookie", "d=4"} | claimed])

    assert response.headers == [{"set-cookie", "a=1"}, {"set-cookie", "b=2"}]
    assert_receive {:request, request, _, _}
    refute inspect(request) =~ "claimed"
    assert Request.header(request, "cookie") == "c=3; d=4"
    assert Request.header(request, "x-forwarded-host") == "site.example"

    assert Signature.verify(Request.header(request, "x-holo-host"), "proxy") ==
             {:ok, %{"user" => "é"}}
  end

  test "hands on each event before the next is written, however long that takes" do
    configure(proxy_timeout: 300)

    sidecar([
      "HTTP/1.1 200 OK\r\ncontent-type: text/event-stream\r\ntransfer-encoding: chunked\r\n\r\n",
      HTTP.chunk("one")
    ])

    response = forward()
    assert_receive {:request, _, _, writer}

    more = fn piece ->
      if piece == "one", do: Process.send_after(writer, [HTTP.chunk("two"), HTTP.chunk("")], 400)
    end

    assert response.body |> Stream.each(more) |> Enum.to_list() == ["one", "two"]
  end

  test "a reply that breaks off is not taken for whole" do
    sidecar("HTTP/1.1 200 OK\r\ncontent-length: 10\r\n\r\nhalf")
    response = forward()
    assert_receive {:request, _, _, writer}
    send(writer, "")
    assert_raise HTTP.BrokenReply, fn -> Enum.join(response.body) end
  end

  test "a sidecar that hangs up is unavailable" do
    configure(sidecar: Loopback.start(fn _, _ -> :ok end))
    assert failure(forward()) == {502, "sidecar_unavailable"}
    assert Prerender.html(%{component: "holo-a"}, [], %{}) == :error
  end

  test "a sidecar that has stopped is unavailable" do
    configure(sidecar: Task.await(Task.async(fn -> Loopback.start(fn _, _ -> :ok end) end)))
    assert failure(forward()) == {502, "sidecar_unavailable"}
  end

  test "a slow sidecar times out, and a page waits for it once" do
    configure(proxy_timeout: 100, render_timeout: 200)
    sidecar("")
    assert failure(forward()) == {504, "sidecar_timeout"}
    for _ <- 1..3, do: assert(Prerender.html(%{component: "holo-a"}, [], %{}) == :error)
    assert_receive {:request, %{path: "/hologram/html"}, _, _}
    refute_received {:request, %{path: "/hologram/html"}, _, _}
  end

  test "refuses paths that leave the folder, and line breaks in headers" do
    sidecar("HTTP/1.1 204 OK\r\n\r\n")

    for path <- [
          "/hologram/../a",
          "/hologram/%2E%2e/a",
          "/hologram/..",
          "/hologram/..\\a",
          "/hologram/a b"
        ] do
      assert failure(forward(path: path)) == {400, "invalid_request"}
    end

    assert failure(forward(headers: [{"accept", "a\r\nb: c"}])) == {400, "invalid_request"}
    refute_received {:request, _, _, _}
  end

  test "writes a parsed form again, with its nested names" do
    sidecar("HTTP/1.1 204 OK\r\n\r\n")
    file = %{path: __ENV__.file, filename: "a\"\r\n.txt", content_type: nil}
    forward([], {:form, %{"a" => %{"b" => ["1"]}, "0" => file}})
    assert_receive {:request, _, body, _}
    assert body =~ ~s(name="a[b][]"\r\n\r\n1\r\n)

    assert body =~
             ~s(filename="a%22%0D%0A.txt"\r\ncontent-type: application/octet-stream\r\n\r\n#{File.read!(file.path)}\r\n)
  end
end
