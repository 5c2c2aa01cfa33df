for name <- ~w(app json probe loopback source),
    do: Code.require_file("support/#{name}.exs", __DIR__)

Application.put_all_env(
  hologram_islands: [json_library: Test.JSON, secret: "a secret for these tests only"]
)

ExUnit.start(capture_log: true)
