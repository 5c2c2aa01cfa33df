defmodule HologramIslands.Test.Command do
  @moduledoc false
  # A test's command, written as a browser would send it.
  alias HologramIslands.Dispatch
  alias HologramIslands.Beam.{Registry, Tag, Wire}
  alias HologramIslands.Protocol.{JSON, Tagged}
  alias HologramIslands.Sidecar.Multipart

  defstruct [:body, :app, :component?]

  @type t :: %__MODULE__{
          body: binary() | {:form, map()},
          app: Dispatch.t(),
          component?: boolean()
        }

  @file_mark "holo-test-file:"

  @spec new(module(), atom(), map() | keyword(), keyword()) :: t()
  def new(module, name, params, options) do
    component? = Registry.component?(module)
    {params, files} = take_files(Map.new(params), %{})
    {tag, app} = if component?, do: component(module), else: command_module(module)
    params = if component?, do: Wire.encode(params), else: Tagged.encode(params)

    json =
      JSON.encode!(%{
        component: tag,
        name: name,
        params: params,
        cid: options[:cid],
        id: options[:command_id] || Base.encode16(:crypto.strong_rand_bytes(16))
      })

    json = Regex.replace(~r/"#{@file_mark}(\d+)"/, json, ~S({"$holo":"file","value":"\1"}))
    body = if files == %{}, do: json, else: {:form, Map.put(files, "command", json)}
    %__MODULE__{body: body, app: app, component?: component?}
  end

  @doc "Gives the content type and the body."
  @spec on_the_wire(t()) :: {String.t(), binary()}
  def on_the_wire(%{body: {:form, parts}}) do
    {type, _length, pieces} = Multipart.encode(parts)
    {type, Enum.join(pieces)}
  end

  def on_the_wire(%{body: json}), do: {"application/json", json}

  # The rest of its application has the structs that params may hold.
  defp component(module) do
    known = Registry.of_apps(List.wrap(Application.get_application(module)), false)
    {Tag.of(module), %Dispatch{registry: %{known | components: [module | known.components]}}}
  end

  defp command_module(module) do
    unless Code.ensure_loaded?(module) and function_exported?(module, :__hologram_commands__, 0),
      do:
        raise(
          ArgumentError,
          "#{inspect(module)} uses neither HologramIslands.Commands nor Hologram.Component."
        )

    {elem(module.__hologram_commands__(), 0), %Dispatch{modules: [module]}}
  end

  defp take_files(%{__struct__: Plug.Upload} = file, files) do
    name = "#{map_size(files)}"

    {@file_mark <> name,
     Map.put(files, name, %{file | filename: file.filename || Path.basename(file.path)})}
  end

  defp take_files(map, files) when is_map(map) and not is_struct(map) do
    {values, files} = take_files(Map.values(map), files)
    {Map.new(Enum.zip(Map.keys(map), values)), files}
  end

  defp take_files(list, files) when is_list(list), do: Enum.map_reduce(list, files, &take_files/2)
  defp take_files(other, files), do: {other, files}
end
