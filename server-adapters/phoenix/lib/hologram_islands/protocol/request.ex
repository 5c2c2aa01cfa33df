defmodule HologramIslands.Protocol.Request do
  @moduledoc false
  # A browser's request, apart from any web server. Header names are in lower case.

  @enforce_keys [:method, :path, :host]
  defstruct [:method, :path, :host, :remote_ip, query: "", scheme: "http", headers: []]

  @type headers :: [{String.t(), String.t()}]
  @type t :: %__MODULE__{
          method: String.t(),
          path: String.t(),
          host: String.t(),
          remote_ip: String.t() | nil,
          query: String.t(),
          scheme: String.t(),
          headers: headers()
        }

  @spec header(%{:headers => headers(), optional(atom()) => term()}, String.t()) ::
          String.t() | nil
  def header(%{headers: headers}, name) do
    case for({^name, value} <- headers, do: value) do
      [] -> nil
      values -> Enum.join(values, if(name == "cookie", do: "; ", else: ", "))
    end
  end

  @spec media_type(%{:headers => headers(), optional(atom()) => term()}) :: String.t()
  def media_type(message) do
    [type | _] = String.split(header(message, "content-type") || "", ";")
    type |> String.trim() |> String.downcase()
  end

  @doc "The host as a browser writes it in an origin."
  @spec authority(String.t(), :inet.port_number()) :: String.t()
  def authority(host, port), do: if(port in [80, 443], do: host, else: "#{host}:#{port}")

  @spec same_origin?(t()) :: boolean()
  def same_origin?(request) do
    case {header(request, "sec-fetch-site"), header(request, "origin")} do
      {nil, nil} ->
        true

      {nil, origin} ->
        origin in ["#{request.scheme}://#{request.host}", "https://#{request.host}"]

      {site, _} ->
        site in ["same-origin", "none"]
    end
  end

  @spec forwarding_headers(t()) :: headers()
  def forwarding_headers(request) do
    [{"x-forwarded-proto", request.scheme}, {"x-forwarded-host", request.host}] ++
      for ip <- List.wrap(request.remote_ip), do: {"x-forwarded-for", ip}
  end
end
