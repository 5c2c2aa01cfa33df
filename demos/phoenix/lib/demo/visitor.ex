defmodule Demo.Visitor do
  @moduledoc "What the sidecar may know of the visitor."

  @spec locals(Plug.Conn.t()) :: map()
  def locals(conn) do
    %{name: conn |> Plug.Conn.fetch_session() |> Plug.Conn.get_session(:name) || "guest"}
  end
end
