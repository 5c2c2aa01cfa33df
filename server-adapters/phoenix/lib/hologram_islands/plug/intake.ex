if Code.ensure_loaded?(Plug.Conn) do
  defmodule HologramIslands.Plug.Intake do
    @moduledoc false
    # What the Plugs that run handlers share: the body, the CSRF token and the session.
    import Plug.Conn
    alias HologramIslands.Plug.{Exchange, Form}
    alias HologramIslands.Plug.Policy.SessionWrites
    alias HologramIslands.Protocol.{CommandRequest, Request}

    @doc "The body stays on the connection, for a later Plug."
    @spec read(Plug.Conn.t(), Request.t()) :: {{:ok, term()} | {:error, atom()}, Plug.Conn.t()}
    def read(conn, request) do
      with {{:ok, body}, conn} <- read(conn, Exchange.body(conn), Request.media_type(request)),
           do: {{:ok, body}, put_private(conn, :hologram_body, body)}
    end

    defp read(conn, {:unread, _}, "application/json") do
      case read_body(conn, length: CommandRequest.max_body() + 1) do
        {:ok, json, conn} -> {{:ok, json}, conn}
        {:more, _, conn} -> {{:error, :body_too_large}, conn}
        {:error, _} -> {{:error, :malformed_json}, conn}
      end
    end

    defp read(conn, {:unread, _}, "multipart/form-data"), do: Form.read(conn)
    defp read(conn, body, _type), do: {{:ok, body}, conn}

    @spec check_csrf(Plug.Conn.t()) :: {:ok | {:error, atom()}, Plug.Conn.t()}
    def check_csrf(conn) do
      {:ok, Plug.CSRFProtection.call(conn, Plug.CSRFProtection.init([]))}
    rescue
      Plug.CSRFProtection.InvalidCSRFTokenError -> {{:error, :invalid_csrf_token}, conn}
    end

    @spec write_session(Plug.Conn.t(), [SessionWrites.write()]) :: Plug.Conn.t()
    def write_session(conn, writes) do
      Enum.reduce(writes, conn, fn
        {:delete, key}, conn -> delete_session(conn, key)
        {:put, key, value}, conn -> put_session(conn, key, value)
        :renew, conn -> configure_session(conn, renew: true)
      end)
    end
  end
end
