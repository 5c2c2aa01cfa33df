Code.require_file("../support/case.exs", __DIR__)

defmodule HologramIslands.Identity.OwnershipTest do
  use ExUnit.Case
  import ExUnit.CaptureLog
  import Test.Case
  alias HologramIslands.Identity
  alias HologramIslands.Protocol.{Request, Response, Signature}
  alias Test.Loopback

  setup do: forget_warnings()

  defp as(id, fields \\ []), do: visitor([assigns: %{current_user: id && %{id: id}}] ++ fields)
  defp owner(visitor), do: dispatch("owner", %{}, visitor).body

  defp durable(owner, visitor, name \\ "nothing") do
    id = "an id that is long enough #{System.unique_integer()}"

    dispatch(
      "command",
      %{protocol: 2, id: id, owner: owner, component: "holo-probe", name: name},
      visitor
    )
  end

  defp sidecar(response) do
    test = self()

    handler = fn request, socket ->
      send(test, {:asked, request})
      if response, do: Loopback.respond(response, socket)
    end

    configure(sidecar: Loopback.start(handler))
    [sidecar: fn -> %{} end]
  end

  test "a command runs under any of its user's names, and no other" do
    assert %{"owner" => name, "former" => [derived, raw]} = owner(as(7))
    configure(secret: "")
    assert owner(as(7)) == %{"owner" => derived, "former" => [raw]}
    assert %{status: 200, body: %{"owner" => ^derived, "receipt" => _}} = durable(raw, as(7))

    for {claimed, id} <- [{name, 7}, {derived, 8}, {derived, nil}, {"", 7}, {7, 7}, {false, 7}] do
      assert %{status: 401, body: body} = durable(claimed, as(id))
      assert %{"error" => %{"code" => "wrong_owner"}} = body
      refute body["receipt"]
    end
  end

  test "the reply names no owner after a handler that may have changed the login" do
    assert %{status: 200, body: body} = durable(owner(as(7))["owner"], as(7), "forget")
    assert Map.keys(body) == ["receipt"]
  end

  test "a page's own name, and what Node has checked, are not checked" do
    for header <- [{"x-holo-owner", "page"}, {"x-holo-host", Signature.sign("forward", %{})}] do
      assert %{status: 200, body: body} = durable("theirs", as(7, headers: [header]))
      refute body["owner"]
    end

    assert durable("theirs", as(7, headers: [{"x-holo-host", Signature.sign("proxy", %{})}])).status ==
             401
  end

  test "the sidecar is asked only if the host knows nobody" do
    reply = Response.json(200, %{"owner" => "node's", "former" => ["older"]})
    fields = sidecar(reply) ++ [headers: [{"cookie", "holo=1"}]]
    assert owner(as(7, fields)) == owner(as(7))
    refute_received {:asked, _}

    assert owner(visitor(fields)) == %{"owner" => "node's", "former" => ["older"]}
    assert_received {:asked, %{method: "GET", path: "/hologram/owner"} = request}
    assert Request.header(request, "cookie") == "holo=1"
    assert Enum.map(["older", ""], &durable(&1, visitor(fields)).status) == [200, 401]
  end

  test "with no answer from the sidecar, only an app with a login can say nobody" do
    for response <- [nil, %Response{status: 404, body: "another server"}] do
      fields = sidecar(response)
      assert owner(as(nil, fields)) == %{"owner" => ""}
      assert %{"error" => %{"code" => "sidecar_unavailable"}} = owner(visitor(fields))
      assert durable("", visitor(fields)).status == 502
    end
  end

  test "whom the sidecar's locals name owns commands, but is not the handlers' user" do
    guest = visitor(issuer: fn -> %Identity{user_id: 7, secret_key_base: "the key base"} end)
    assert owner(guest) == owner(as(7))
    assert durable(owner(guest)["owner"], guest, "user").body["state"] == %{"id" => nil}
    assert durable(owner(guest)["owner"], as(7), "user").body["state"] == %{"id" => 7}
  end

  test "development warns once of an app whose login is not seen" do
    warned = &capture_log([level: :warning], fn -> durable("", &1) end)
    assert warned.(visitor()) == ""
    in_development()
    assert warned.(as(nil)) == ""
    assert warned.(visitor()) =~ "found no login"
    assert warned.(visitor()) == ""

    assert capture_log(fn -> owner(visitor(session: %{"user_token" => "t"})) end) =~
             "mount it in the router"

    forget_warnings()
    configure(identify: false)
    assert warned.(visitor()) == ""
  end
end
