defmodule HologramIslands.Plug.Policy.Routing do
  @moduledoc false
  # Which Plug answers a request.
  alias HologramIslands.Beam.{Registry, Routes}
  alias HologramIslands.Protocol.{Request, Signature}

  @type route ::
          {:protocol, String.t()}
          | {:client_file, String.t()}
          | {:document, module(), map()}
          | :host

  @not_ours [:unknown_component, :unknown_command, :page_not_found]

  @spec under?(String.t(), String.t()) :: boolean()
  def under?(path, at), do: String.starts_with?(path, at <> "/")

  @doc "What a request is to `HologramIslands.Plug`."
  @spec route(Request.t(), Registry.t(), %{
          :at => String.t(),
          :documents => boolean(),
          optional(atom()) => term()
        }) :: route()
  def route(request, registry, %{at: at, documents: documents?}) do
    cond do
      under?(request.path, at) -> own_route(String.replace_prefix(request.path, at <> "/", ""))
      documents? -> document(request, registry)
      true -> :host
    end
  end

  @doc "Takes a path within the endpoint."
  @spec own_route(String.t()) :: route()
  def own_route(name) when name in ~w(command owner render page), do: {:protocol, name}
  def own_route(file), do: {:client_file, file}

  @spec document(Request.t(), Registry.t()) :: route()
  def document(%{method: method}, _registry) when method not in ~w(GET HEAD), do: :host

  def document(request, registry) do
    case Routes.find(registry, request.path, request.query) do
      {:ok, page, params} -> {:document, page, params}
      _ -> :host
    end
  end

  @doc """
  Whether a refused request is left to the next Plug. What Node forwarded must not go back to it:
  the two would pass it to and fro.
  """
  @spec pass_on?(atom(), Request.t(), :refuse | :pass, binary() | nil) :: boolean()
  def pass_on?(code, request, undeclared, secret_key_base \\ nil),
    do:
      undeclared == :pass and code in @not_ours and
        not Signature.forwarded_by_node?(request, secret_key_base)
end
