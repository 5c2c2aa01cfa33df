# The package's other tests also run with no dependencies.
if Code.ensure_loaded?(Phoenix.Router) do
  for name <- ~w(case site), do: Code.require_file("../support/#{name}.exs", __DIR__)

  defmodule HologramIslands.RouterTest do
    use ExUnit.Case
    import ExUnit.CaptureLog
    import HologramIslands.Test
    import Phoenix.ConnTest
    import Plug.Conn
    import Test.Case, only: [configure: 1]
    alias HologramIslands.Protocol.{Request, Response}
    alias Test.{JSON, Loopback}

    @endpoint Site.Endpoint
    @members "http://members.example.com"

    setup_all do
      {:ok, _} = Application.ensure_all_started(:phoenix)
      :application.load({:application, :site, [modules: [Site.Page, Test.Probe]]})

      for endpoint <- [Site.Endpoint, Site.ReleasedEndpoint] do
        Application.put_env(:site, endpoint, secret_key_base: String.duplicate("k", 64))
        start_supervised!(endpoint)
      end

      :ok
    end

    setup do
      Test.Case.forget_warnings()
      configure(sidecar: nil)
      :persistent_term.erase({HologramIslands.Plug.Policy.KnownProxy, Site.Endpoint})
      File.mkdir_p!(Site.files())
      on_exit(fn -> File.rm_rf!(Site.files()) end)
      File.write!(Path.join(Site.files(), "holo.js"), "loader")

      File.write!(
        Path.join(Site.files(), "manifest.json"),
        ~s({"release":"#{Application.spec(:hologram_islands, :vsn)}","build":"b","queues":true})
      )
    end

    defp signed_in(id), do: init_test_session(build_conn(), user_token: id)
    defp guarded(conn), do: put_private(conn, :plug_skip_csrf_protection, false)
    defp json(conn), do: JSON.decode!(conn.resp_body)

    defp send_command(conn, path, fields, endpoint \\ @endpoint) do
      body = JSON.encode!(Enum.into(fields, %{component: "holo-probe", name: "user"}))

      dispatch(
        put_req_header(conn, "content-type", "application/json"),
        endpoint,
        :post,
        path,
        body
      )
    end

    defp sidecar(response) do
      test = self()

      handler = fn request, socket ->
        [_, claims, _] = String.split(Request.header(request, "x-holo-host"), ".")
        send(test, {:sidecar, request, JSON.decode!(Base.url_decode64!(claims, padding: false))})
        Loopback.body(request, socket)
        Loopback.respond(response, socket)
      end

      configure(sidecar: Loopback.start(handler))
    end

    test "both kinds of command have the pipeline's user, wherever they are mounted" do
      for {module, at} <- [
            {Test.Probe, "/mounted"},
            {Site.Page, "/mounted"},
            {Test.Probe, "/to/commands"},
            {Test.Probe, "/hologram"},
            {Site.Page, "/to/components"}
          ] do
        assert Map.values(post_command(signed_in(7), module, :user, %{}, at: at).state) == [7]
        assert json(get(signed_in(7), at <> "/owner"))["owner"] =~ ~r/\A\w{32}\z/
      end

      for at <- ~w(/mounted /to/commands /to/components),
          do: assert(json(get(build_conn(), at <> "/absent"))["error"]["code"] == "not_found")
    end

    test "post_command carries the session on, sends files, and lets exceptions through" do
      reply = post_command(build_conn(), Test.Probe, :remember, [value: 1], at: "/mounted")

      assert post_command(reply.conn, Test.Probe, :recall, %{}, at: "/mounted").state == %{
               "value" => 1
             }

      file = %Plug.Upload{path: __ENV__.file, filename: "a.txt"}

      assert %{"name" => "a.txt"} =
               post_command(build_conn(), Test.Probe, :upload, [file: file], at: "/mounted").state

      assert_raise RuntimeError, "private detail", fn ->
        post_command(build_conn(), Test.Probe, :crash, %{}, at: "/mounted")
      end
    end

    test "a wrong CSRF token gets the protocol's error" do
      page = get(build_conn(), "/home")
      [token, _] = String.split(page.resp_body)

      with_token =
        &send_command(
          page |> recycle() |> guarded() |> put_req_header("x-csrf-token", &1),
          "/mounted/command",
          []
        )

      assert with_token.(token).status == 200
      assert json(with_token.("wrong"))["error"]["code"] == "invalid_csrf_token"
    end

    test "the flash waits for the next page" do
      conn = init_test_session(build_conn(), phoenix_flash: %{"info" => "Saved"})
      assert get_session(get(conn, "/mounted/owner"), :phoenix_flash) == %{"info" => "Saved"}
    end

    test "a guard's redirect is neither passed on nor remembered" do
      conn = get(build_conn(), @members <> "/members/islands/owner")
      assert {conn.status, json(conn), conn.resp_cookies} == {200, %{"owner" => ""}, %{}}
      assert get_resp_header(conn, "location") == []
      conn = send_command(build_conn(), @members <> "/members/islands/command", [])

      assert {403, %{"code" => "redirected", "page" => "/login"}} =
               {conn.status, json(conn)["error"]}

      assert conn.resp_cookies == %{}
    end

    test "files pass the guard and the check of scripts, with no cookie" do
      for path <- [@members <> "/members/islands/holo.js", "/to/components/holo.js"] do
        conn = get(guarded(build_conn()), path)
        assert {conn.resp_body, conn.resp_cookies} == {"loader", %{}}
        assert get_resp_header(conn, "cache-control") == ["no-cache"]
      end
    end

    test "a page's own route runs the pipeline, and beats the router's" do
      conn = get(signed_in(7), @members <> "/account")

      assert conn.resp_body =~ ~s("user":7) and
               conn.resp_body =~ ~s(src="/members/islands/holo.js")

      conn = get(build_conn(), @members <> "/account?tab=1")

      assert {redirected_to(conn), get_session(conn, :user_return_to)} ==
               {"/login", "/account?tab=1"}

      assert get(build_conn(), "/account").resp_body =~ ~s(src="/mounted/holo.js")
    end

    test "a page names the owner that the route does, unless it signs in" do
      owner = json(get(signed_in(7), "/mounted/owner"))["owner"]
      timing = &get_resp_header(get(&1, &2), "server-timing")

      for path <- ~w(/home /account),
          do: assert(timing.(signed_in(7), path) == [~s(holo-owner;desc="#{owner}")])

      assert timing.(build_conn(), "/home") == [~s(holo-owner;desc="nobody")]
      assert timing.(signed_in(7), "/home?as=8") == []
    end

    test "the rest goes to the sidecar at its own path, with the user" do
      sidecar(%Response{
        status: 200,
        headers: [{"content-type", "text/javascript"}],
        body: "sidecar"
      })

      conn = put_req_header(signed_in(7), "accept", "text/event-stream")
      assert get(conn, @members <> "/members/islands/events").resp_body == "sidecar"
      assert_received {:sidecar, %{path: "/hologram/events"} = request, %{"user" => 7}}
      assert Request.header(request, "accept") == "text/event-stream"

      for at <- ~w(/mounted /hologram) do
        assert send_command(signed_in(7), at <> "/command", name: "in_node").resp_body ==
                 "sidecar"

        assert get(guarded(build_conn()), at <> "/chunk.js").resp_body == "sidecar"
      end
    end

    test "in the endpoint, the proxy's locals name the owner for the Plug ahead of it" do
      sidecar(Response.json(200, %{"owner" => ""}))
      guest = &put_req_header(build_conn(), "x-guest", &1)
      owner = json(dispatch(guest.("a"), Site.ReleasedEndpoint, :get, "/hologram/owner"))["owner"]

      durable =
        &send_command(guest.(&1), "/hologram/command", [owner: owner], Site.ReleasedEndpoint)

      assert json(durable.("a"))["state"] == %{"id" => nil}
      assert durable.("b").status == 401

      # Its routes cannot see the pipeline's user, so the page must not name that one.
      assert get_resp_header(
               dispatch(signed_in(7), Site.ReleasedEndpoint, :get, "/home"),
               "server-timing"
             ) == []
    end

    test "the build: another one, a later release, and none" do
      stale =
        send_command(put_req_header(build_conn(), "x-holo-build", "a"), "/mounted/command",
          name: "gone"
        )

      assert json(stale)["error"]["code"] == "stale_build"

      Test.Case.in_development()
      File.write!(Path.join(Site.files(), "manifest.json"), ~s({"release":"99.0.0"}))

      assert_raise RuntimeError, ~r/99\.0\.0/, fn ->
        Site.Router.call(build_conn(:get, "/home"), [])
      end

      File.rm_rf!(Site.files())

      assert capture_log(fn ->
               assert get(build_conn(), "/mounted/holo.js").resp_body =~ "console.error"
             end) =~ "have not been built"
    end

    test "mistakes in the mount fail the compilation" do
      for {arguments, message} <- [
            {~s("/h", []), ~r/needs the app's name/},
            {~s("/", otp_app: :site), ~r/cannot be at/},
            {~s("/h", otp_app: :site, head: fn _ -> "" end), ~r/must be a named function/},
            {~s("/h", otp_app: :site, identify: false), ~r/unknown keys \[:identify\]/}
          ] do
        source =
          "defmodule Site.Wrong do\nuse Phoenix.Router\nimport HologramIslands.Router\nhologram #{arguments}\nend"

        assert_raise ArgumentError, message, fn -> Code.compile_string(source) end
      end
    end
  end
end
