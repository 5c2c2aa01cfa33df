defmodule Hologram.Realtime do
  @moduledoc """
  Realtime runs on the Node server only. These functions exist so that a module which uses it compiles
  here too, and they raise when they are called.
  """

  def broadcast_action(_channel, _name, _params \\ []), do: needs_node("broadcast_action")

  def broadcast_action_except(_except, _channel, _name, _params \\ []),
    do: needs_node("broadcast_action_except")

  def subscribe(_identity, _channel, _cid), do: needs_node("subscribe")
  def unsubscribe(_identity, _channel, _cid), do: needs_node("unsubscribe")
  def unsubscribe_all(_identity, _channel), do: needs_node("unsubscribe_all")

  @doc false
  @spec needs_node(String.t()) :: no_return()
  def needs_node(name) do
    raise "#{name} cannot run on the BEAM: realtime needs the Node server. " <>
            "Have `holo serve` run this component, behind HologramIslands.Plug.Proxy."
  end
end
