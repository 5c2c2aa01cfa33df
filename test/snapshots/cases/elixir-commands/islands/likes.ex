defmodule Likes do
  use Hologram.Component

  def init(_props, component, server), do: put_state(component, :count, get_session(server, :likes, 0))

  def action(:liked, params, component), do: put_state(component, :count, params.count)

  def command(:like, _params, server) do
    count = get_session(server, :likes, 0) + 1

    server
    |> put_session(:likes, count)
    |> put_action(:liked, count: count)
  end

  def template, do: ~HOLO"<button $click={command: :like}>{@count}</button>"
end
