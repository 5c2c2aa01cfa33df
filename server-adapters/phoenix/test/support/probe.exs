# The fixture that docs/protocol.md describes.
defmodule Test.Probe do
  use HologramIslands.Commands,
    component: "holo-probe",
    commands:
      ~w(echo nothing several push leave crash remember recall forget set_cookie get_cookie
                 order advance upload random user whoami)a

  @impl true
  def command(:echo, params, server), do: put_action(server, :echoed, params)
  def command(:nothing, _, server), do: server

  def command(:several, _, server),
    do: server |> put_action(:first, n: 1) |> put_action(:second, %{}, target: "other", delay: 50)

  def command(:push, _, server), do: push_state(server, :count, 7)
  def command(:leave, _, server), do: put_page(server, "/next?from=probe")

  def command(:crash, _, server) do
    put_session(server, :value, "lost")
    raise "private detail"
  end

  def command(:remember, %{"value" => value}, server), do: put_session(server, :value, value)

  def command(:recall, _, server),
    do: push_state(server, :value, get_session(server, :value, "nothing"))

  def command(:forget, _, server), do: delete_session(server, :value)
  def command(:set_cookie, %{"value" => value}, server), do: put_cookie(server, "flavour", value)

  def command(:get_cookie, _, server),
    do: push_state(server, :value, get_cookie(server, "flavour", "nothing"))

  def command(:order, %{"quantity" => quantity}, server) when is_integer(quantity), do: server

  def command(:order, _, server),
    do: put_issues(server, [%{path: [:quantity], message: "Expected an integer."}])

  def command(:advance, %{"date" => date, "bigint" => bigint}, server),
    do: push_state(server, date: DateTime.add(date, 86_400), bigint: bigint + 1)

  def command(:upload, %{"file" => file}, server), do: push_state(server, describe(file))

  def command(:random, _, server), do: push_state(server, :value, System.unique_integer())
  def command(:user, _, server), do: push_state(server, :id, server.user_id)
  def command(:whoami, _, server), do: push_state(server, server.assigns)
  def command(:undeclared, _, server), do: push_state(server, :ran, true)

  def describe(file) do
    text = File.read!(file.path)
    [name: file.filename, type: file.content_type, size: byte_size(text), text: text]
  end
end

defmodule Test.Forbidden do
  use HologramIslands.Commands, component: "holo-forbidden", commands: [:nothing]
  @impl true
  def middleware(server), do: put_status(server, 403)
  @impl true
  def command(:nothing, _, _), do: raise("Middleware should have ended this.")
end

defmodule Test.Members do
  use HologramIslands.Commands, component: "holo-members", commands: [:nothing]
  @impl true
  def middleware(server), do: put_page(server, "/login")
  @impl true
  def command(:nothing, _, _), do: raise("Middleware should have ended this.")
end
