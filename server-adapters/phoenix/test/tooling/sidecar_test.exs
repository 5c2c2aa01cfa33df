defmodule HologramIslands.SidecarTest do
  use ExUnit.Case
  import ExUnit.CaptureLog
  alias HologramIslands.{Config, Sidecar}

  @key String.duplicate("the endpoint's key ", 4)

  # Stands in for a build's serve.mjs, and writes down how it was started.
  @script """
  import { appendFileSync } from "node:fs";
  import { createServer } from "node:http";
  const { argv, env, pid } = process;
  const note = (text) => appendFileSync(new URL("log", import.meta.url), `${text}\\n`);
  process.on("SIGTERM", () => process.exit(note("finished")));
  process.stdin.on("end", process.exit).resume();
  note(`started ${pid} ${env.HOLOGRAM_SECRET},${env.HOLOGRAM_OLD_SECRETS} key=${env.TEST_KEY_BASE}`);
  createServer((_, reply) => reply.end('{"status":"ok"}')).listen(argv[argv.indexOf("--port") + 1], "127.0.0.1");
  """

  setup do
    root =
      Test.App.write(%{"shop/ebin/.keep" => "", "shop/priv/hologram/server/serve.mjs" => @script})

    {:ok, socket} = :gen_tcp.listen(0, ip: {127, 0, 0, 1})
    {:ok, port} = :inet.port(socket)
    :gen_tcp.close(socket)

    {path, sidecar} = {System.get_env("PATH"), Application.get_env(:hologram_islands, :sidecar)}
    Code.append_path(Path.join(root, "shop/ebin"))
    :ok = :application.load({:application, :shop, modules: [Shop.Endpoint]})
    Application.put_env(:shop, Shop.Endpoint, server: true, secret_key_base: @key)
    Application.delete_env(:hologram_islands, :sidecar)
    System.put_env(%{"HOLOGRAM_SIDECAR_PORT" => "#{port}", "TEST_KEY_BASE" => @key})

    on_exit(fn ->
      Application.unload(:shop)
      Code.delete_path(Path.join(root, "shop/ebin"))
      Application.delete_env(:hologram_islands, :sidecar)
      if sidecar, do: Application.put_env(:hologram_islands, :sidecar, sidecar)
      System.put_env("PATH", path)
      Enum.each(~w(HOLOGRAM_SIDECAR_PORT TEST_KEY_BASE), &System.delete_env/1)
    end)

    %{folder: Path.join(root, "shop/priv/hologram/server"), port: port}
  end

  defp start, do: start_supervised!({Sidecar, endpoint: Shop.Endpoint})

  defp eventually(check) do
    with falsy when falsy in [nil, false] <- check.() do
      Process.sleep(20)
      eventually(check)
    end
  end

  defp log(folder), do: File.read!(Path.join(folder, "log"))
  defp pids(folder), do: List.flatten(Regex.scan(~r/(?<=started )\d+/, log(folder)))
  defp signal(pid, name), do: :os.cmd(~c"kill -#{name} #{pid}")

  test "Node gets the secrets but not the key, and may finish as it stops", %{
    folder: folder,
    port: port
  } do
    refute Sidecar.healthy?()
    start()
    eventually(&Sidecar.healthy?/0)
    assert Config.sidecar().port == port
    assert log(folder) =~ " #{Enum.join(Config.secrets(@key), ",")} key=undefined"
    stop_supervised!(Sidecar)
    assert log(folder) =~ "finished"
    refute Sidecar.healthy?()
  end

  test "Node is started again after a crash, and after it hangs", %{folder: folder} do
    sidecar = start()
    eventually(&Sidecar.healthy?/0)
    signal(hd(pids(folder)), "KILL")
    eventually(fn -> length(pids(folder)) > 1 and Sidecar.healthy?() end)

    stuck = List.last(pids(folder))
    signal(stuck, "STOP")
    # Each check of a stuck process takes seconds, so this makes the next one its last.
    :sys.replace_state(sidecar, &%{&1 | silences: 2})
    send(sidecar, :check)
    eventually(fn -> List.last(pids(folder)) != stuck end)
    assert Process.alive?(sidecar)
  end

  test "what is missing is logged, and the application goes on", %{folder: folder} do
    complaint = fn ->
      capture_log(fn ->
        assert %{port: nil} = :sys.get_state(start())
        stop_supervised!(Sidecar)
      end)
    end

    File.rm!(Path.join(folder, "serve.mjs"))
    assert complaint.() =~ "Run `mix holo.build`"
    System.put_env("PATH", folder)
    assert complaint.() =~ "There is no `node` on PATH"
  end

  test "a bad port or address is logged, and the application goes on" do
    ignored = fn -> assert Sidecar.start_link(endpoint: Shop.Endpoint) == :ignore end
    System.put_env("HOLOGRAM_SIDECAR_PORT", "41OO")
    assert capture_log(ignored) =~ ~s(HOLOGRAM_SIDECAR_PORT must be from 1 to 65535, got "41OO")
    Application.put_env(:hologram_islands, :sidecar, "4100")
    assert capture_log(ignored) =~ "must be like http://"
  end

  test "it starts nothing when it is off or elsewhere, or the endpoint does not serve" do
    for setting <- [false, "http://node.internal:4100"] do
      Application.put_env(:hologram_islands, :sidecar, setting)
      assert Sidecar.start_link(endpoint: Shop.Endpoint) == :ignore
    end

    Application.delete_env(:hologram_islands, :sidecar)
    Application.put_env(:shop, Shop.Endpoint, server: false)
    assert Sidecar.start_link(endpoint: Shop.Endpoint) == :ignore
    assert Application.get_env(:hologram_islands, :sidecar) == nil
  end
end
