defmodule HologramIslands.Response do
  @moduledoc false
  alias HologramIslands.{JSON, Request}

  defstruct [:status, headers: [], body: ""]

  @typedoc "A body that is no binary is a stream of binaries, to be run once."
  @type t :: %__MODULE__{
          status: 100..599,
          headers: Request.headers(),
          body: binary() | Enumerable.t()
        }

  @headers [
    {"content-type", "application/json; charset=utf-8"},
    {"cache-control", "no-store"},
    {"x-content-type-options", "nosniff"}
  ]

  @spec json(100..599, map()) :: t()
  def json(status, body),
    do: %__MODULE__{status: status, headers: @headers, body: JSON.encode!(body)}

  @spec error(400..599, atom(), String.t(), map()) :: t()
  def error(status, code, message, extra \\ %{}) do
    json(status, %{
      "error" => Map.merge(extra, %{"code" => Atom.to_string(code), "message" => message})
    })
  end

  @spec halted(100..599) :: t()
  def halted(status) do
    message = "The request was ended with status #{status}."
    error(if(status < 400, do: 403, else: status), :halted, message)
  end

  @spec redirected(String.t()) :: t()
  def redirected(url), do: error(403, :redirected, "Middleware redirected.", %{"page" => url})

  @spec command_failed() :: t()
  def command_failed,
    do: error(500, :command_failed, "The command failed. The server's log says why.")

  @spec add_headers(t(), Request.headers()) :: t()
  def add_headers(response, headers), do: %{response | headers: response.headers ++ headers}
end
