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

  @spec add_headers(t(), Request.headers()) :: t()
  def add_headers(response, headers), do: %{response | headers: response.headers ++ headers}
end
