defmodule HologramIslands.Protocol.Response do
  @moduledoc false
  alias HologramIslands.Protocol.{JSON, Request, Versioning}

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
    {"x-content-type-options", "nosniff"},
    Versioning.header()
  ]

  @spec json(100..599, map()) :: t()
  def json(status, body),
    do: %__MODULE__{status: status, headers: @headers, body: JSON.encode!(body)}

  @doc "`extra` goes inside the error, and `beside` next to it."
  @spec error(400..599, atom(), String.t(), map(), map()) :: t()
  def error(status, code, message, extra \\ %{}, beside \\ %{}) do
    error = Map.merge(extra, %{"code" => Atom.to_string(code), "message" => message})
    json(status, Map.put(beside, "error", error))
  end

  @spec halted(100..599, map()) :: t()
  def halted(status, beside \\ %{}) do
    message = "The request was ended with status #{status}."
    error(if(status < 400, do: 403, else: status), :halted, message, %{}, beside)
  end

  @spec redirected(String.t(), map()) :: t()
  def redirected(url, beside),
    do: error(403, :redirected, "Middleware redirected.", %{"page" => url}, beside)

  @spec command_failed(map()) :: t()
  def command_failed(beside),
    do: error(500, :command_failed, "The command failed. The server's log says why.", %{}, beside)

  @spec already_ran(map()) :: t()
  def already_ran(beside) do
    message = "The command has already run, and its reply was too large to keep."
    error(409, :already_ran, message, %{}, beside)
  end

  @spec add_headers(t(), Request.headers()) :: t()
  def add_headers(response, headers), do: %{response | headers: response.headers ++ headers}
end
