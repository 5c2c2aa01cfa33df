defmodule HologramIslands.Protocol.CommandRequest do
  @moduledoc false
  # Turns a request into a declared command, or into the protocol's refusal.
  alias HologramIslands.Protocol.{JSON, Request, Response, Tagged, Versioning}

  defstruct [:module, :component, :name, :params, :cid, :id, protocol: %Versioning{}]

  @type t :: %__MODULE__{
          module: module(),
          component: String.t(),
          name: atom(),
          params: map(),
          cid: String.t() | nil,
          id: String.t() | nil,
          protocol: Versioning.t()
        }

  @max_body 1_048_576
  @max_upload 10_485_760
  @max_files 100

  @refusals %{
    method_not_allowed: {405, "Commands are sent with POST."},
    cross_site: {403, "The request comes from another origin."},
    invalid_csrf_token:
      {403, "X-CSRF-Token is missing or wrong. Does the page have <meta name=\"csrf-token\">?"},
    unsupported_media_type: {415, "The body must be application/json or multipart/form-data."},
    body_too_large: {413, "The JSON is over #{@max_body} bytes."},
    upload_too_large: {413, "The upload is over #{@max_upload} bytes."},
    too_many_files: {413, "There are over #{@max_files} files."},
    malformed_json: {400, "The body is not JSON, or a tagged value cannot be read."},
    malformed_multipart: {400, "The body is not a form with the text part \"command\"."},
    too_deep: {400, "The JSON nests too deeply."},
    forbidden_key: {400, "An object has the key __proto__."},
    invalid_request: {400, "Expected {component, name, params}, and a part for each file."},
    unsupported_protocol: {409, "This server speaks versions 1 and 2 of the protocol."},
    unknown_component: {404, "No commands are declared for this component."},
    unknown_command: {404, "The component does not declare this command."},
    stale_build:
      {409, "The site has been updated, and no longer has this command: reload the page."}
  }

  @spec max_body() :: pos_integer()
  def max_body, do: @max_body

  @spec max_upload() :: pos_integer()
  def max_upload, do: @max_upload

  @spec max_files() :: pos_integer()
  def max_files, do: @max_files

  @doc "What can be refused before the body is read."
  @spec check_head(Request.t()) :: :ok | {:error, atom()}
  def check_head(request) do
    cond do
      request.method != "POST" -> {:error, :method_not_allowed}
      not Request.same_origin?(request) -> {:error, :cross_site}
      Request.media_type(request) in ~w(application/json multipart/form-data) -> :ok
      true -> {:error, :unsupported_media_type}
    end
  end

  @spec parse(binary() | {:form, map()}, [module()]) :: {:ok, t()} | {:error, atom()}
  def parse(body, modules) do
    with {:ok, plain, files} <- read(body),
         {:ok, body} <- Tagged.decode(plain, files),
         do: new(body, modules)
  end

  @doc "The same, from a body whose tags have been read."
  @spec new(term(), [module()]) :: {:ok, t()} | {:error, atom()}
  def new(body, modules) do
    with {:ok, protocol} <- Versioning.read(body),
         {:ok, params} <- params(body),
         {:ok, module, name} <- find(modules, body["component"], body["name"]) do
      {:ok, build(body, module, name, params, protocol)}
    end
  end

  @doc "For a body that has been checked."
  @spec build(map(), module(), atom(), map(), Versioning.t()) :: t()
  def build(body, module, name, params, protocol) do
    %__MODULE__{
      module: module,
      component: body["component"],
      name: name,
      params: params,
      cid: if(is_binary(body["cid"]), do: body["cid"]),
      id: if(is_binary(body["id"]), do: body["id"]),
      protocol: protocol
    }
  end

  @doc "A body's JSON, with its tags unread, and its files."
  @spec read(binary() | {:form, map()}) :: {:ok, term(), map()} | {:error, atom()}
  def read({:form, %{"command" => json} = parts}) when is_binary(json) do
    files = Map.filter(parts, &match?({_, %{path: _}}, &1))

    cond do
      map_size(files) > @max_files ->
        {:error, :too_many_files}

      Enum.sum(for {_, file} <- files, do: File.stat!(file.path).size) + byte_size(json) >
          @max_upload ->
        {:error, :upload_too_large}

      true ->
        read(json, files)
    end
  end

  def read({:form, _}), do: {:error, :malformed_multipart}
  def read(json), do: read(json, %{})

  defp read(json, _) when byte_size(json) > @max_body, do: {:error, :body_too_large}

  defp read(json, files) do
    case JSON.decode(json) do
      {:ok, plain} -> {:ok, plain, files}
      :error -> {:error, :malformed_json}
    end
  end

  defp params(%{"component" => tag, "name" => name} = body)
       when is_binary(tag) and is_binary(name) do
    case body["params"] do
      nil -> {:ok, %{}}
      params when is_map(params) and not is_struct(params) -> {:ok, params}
      _ -> {:error, :invalid_request}
    end
  end

  defp params(_), do: {:error, :invalid_request}

  defp find(modules, tag, name) do
    for_tag =
      for module <- modules,
          {^tag, names} <- [module.__hologram_commands__()],
          do: {module, names}

    case for({module, %{^name => declared}} <- for_tag, do: {:ok, module, declared}) do
      [first | _] -> first
      [] -> {:error, if(for_tag == [], do: :unknown_component, else: :unknown_command)}
    end
  end

  @spec refusal(atom()) :: Response.t()
  def refusal(code) do
    {status, message} = Map.fetch!(@refusals, code)
    headers = if code == :method_not_allowed, do: [{"allow", "POST"}], else: []
    status |> Response.error(code, message) |> Response.add_headers(headers)
  end
end
