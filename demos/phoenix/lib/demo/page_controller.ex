defmodule Demo.PageController do
  use Phoenix.Controller, formats: [:html]
  import Plug.Conn

  def home(conn, _params), do: render(conn, :home, layout: false, count: get_session(conn, :count) || 0)

  def rename(conn, %{"name" => name}) when is_binary(name) do
    conn |> put_session(:name, String.slice(name, 0, 40)) |> redirect(to: "/")
  end
end
