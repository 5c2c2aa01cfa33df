import Config

# New on each start, so that the repository holds no secret.
random = fn -> Base.encode64(:crypto.strong_rand_bytes(48)) end
secret = random.()
sidecar_port = System.get_env("SIDECAR_PORT", "4001")

config :hologram_islands, sidecar: "http://127.0.0.1:#{sidecar_port}", secret: secret

# With SIDECAR=off no Node runs: build the islands first. Only TypeScript's server code is then missing.
sidecar = [node: ["sidecar.mjs", sidecar_port, env: [{"HOLOGRAM_SECRET", secret}]]]

config :demo, Demo.Endpoint,
  http: [ip: {127, 0, 0, 1}, port: String.to_integer(System.get_env("PORT", "4000"))],
  secret_key_base: random.(),
  watchers: if(System.get_env("SIDECAR") == "off", do: [], else: sidecar)
