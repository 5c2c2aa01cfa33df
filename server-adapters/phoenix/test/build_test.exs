Code.require_file("support/case.exs", __DIR__)

defmodule HologramIslands.BuildTest do
  use ExUnit.Case
  import ExUnit.CaptureLog
  import Test.Case
  alias HologramIslands.Beam.Registry
  alias HologramIslands.Build

  setup do
    forget_warnings()

    folder =
      Path.join(
        System.tmp_dir!(),
        "holo-build-#{System.pid()}-#{System.unique_integer([:positive])}"
      )

    File.mkdir_p!(folder)
    on_exit(fn -> File.rm_rf!(folder) end)
    %{folder: folder}
  end

  test "the manifest is followed as it changes", %{folder: folder} do
    read = fn text ->
      File.write!(Path.join(folder, "manifest.json"), text)
      Build.read(folder)
    end

    assert Build.read(folder) == nil
    assert read.(~s({"version":1})) == %Build{release: "0.1.0", build: nil, queues?: false}

    assert read.(~s({"release":"0.2.1","build":"b","queues":true})) == %Build{
             release: "0.2.1",
             build: "b",
             queues?: true
           }

    assert capture_log(fn -> assert read.("[") == nil end) =~ "is not a manifest"
  end

  test "another release is an error or a warning that names both, once" do
    check = &capture_log(fn -> Build.check!(%Build{release: &1}, "0.9.0", &2) end)
    assert check.("0.9.7-rc.1", :dev) == ""

    for env <- [:dev, :test],
        do:
          assert_raise(RuntimeError, ~r/0\.10\.0 .* 0\.9\.0.*holo install/, fn ->
            check.("0.10.0", env)
          end)

    assert check.("1.0.0", :prod) =~ ~r/\[error\].*1\.0\.0/
    assert check.("1.0.0", :prod) == ""
    assert check.("0.1.0", :dev) =~ ~r/\[warning\].*0\.1\.0/
  end

  test "under a code reloader, modules come, change and go", %{folder: folder} do
    ebin = Path.join(folder, "reloaded/ebin")
    File.mkdir_p!(ebin)
    Code.prepend_path(ebin)
    :ok = :application.load({:application, :reloaded, [modules: []]})
    on_exit(fn -> {Code.delete_path(ebin), Application.unload(:reloaded)} end)

    remove = fn module ->
      {:code.purge(module), :code.delete(module)}
      File.rm(Path.join(ebin, "#{module}.beam"))
    end

    write = fn module, body ->
      remove.(module)
      [{_, beam}] = Code.compile_string("defmodule #{inspect(module)} do\n#{body}\nend")
      File.write!(Path.join(ebin, "#{module}.beam"), beam)
      Registry.of_apps([:reloaded], true)
    end

    commands =
      ~s(use HologramIslands.Commands, component: "holo-a", commands: [:go]\ndef command\(_, _, s\), do: s)

    assert %{components: [], commands: []} = write.(Reloaded.A, "")
    assert %{components: [Reloaded.A]} = write.(Reloaded.A, "use Hologram.Component")
    assert Registry.command_modules(write.(Reloaded.B, commands)) == [Reloaded.B]

    assert_raise ArgumentError, ~r/Reloaded.A and Reloaded.B each declare the command go/, fn ->
      Registry.command_modules(write.(Reloaded.A, commands))
    end

    Enum.each([Reloaded.A, Reloaded.B], remove)
    assert %{components: [], commands: []} = Registry.of_apps([:reloaded], true)
  end
end
