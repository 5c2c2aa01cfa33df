defmodule Demo.Vitals do
  use Hologram.Component

  prop :unit, :atom, default: :kilobytes

  derived :memory do
    case @unit do
      :megabytes -> "#{div(@bytes, 1_000_000)} MB"
      :kilobytes -> "#{div(@bytes, 1_000)} kB"
    end
  end

  def init(_props, component, server) do
    {put_state(component, measure() ++ [checks: get_session(server, :checks, 0)]), server}
  end

  def command(:check, _params, server) do
    checks = get_session(server, :checks, 0) + 1
    server |> put_session(:checks, checks) |> push_state(measure() ++ [checks: checks])
  end

  defp measure do
    [otp: System.otp_release(), processes: length(Process.list()), bytes: :erlang.memory(:total)]
  end
end
