defmodule Light do
  use Hologram.Component

  def init(_props, component), do: put_state(component, :status, :off)

  def action(:dim, %{level: level}, component) when level > 0, do: put_state(component, :status, {:on, level})
  def action(:dim, _params, component), do: put_state(component, :status, :off)

  def template, do: ~HOLO"<button $click={:dim, level: 5}>{label(@status)}</button>"

  defp label(status) do
    case status do
      {:on, level} -> "On at #{level}"
      :off -> "Off"
    end
  end
end
