defmodule HologramIslands.Beam.CommandRoute do
  @moduledoc false
  alias Hologram.{Middleware, Server}
  alias HologramIslands.Beam.{Effects, Endpoint, Owner, Registry, Visit, Wire}
  alias HologramIslands.Response

  @spec prepare(term(), map(), Registry.t()) :: Endpoint.prepared()
  def prepare(%{"component" => tag, "name" => name} = body, files, registry)
      when is_binary(tag) and is_binary(name) do
    with {:ok, module} <- component(registry, tag),
         {:ok, name} <- command(module.__hologram__(:commands), name),
         {:ok, params} <- Wire.decode(with(nil <- body["params"], do: %{}), registry, files) do
      cid = if is_binary(body["cid"]), do: body["cid"]
      id = if is_binary(body["id"]), do: body["id"]

      if is_map(params) and not is_struct(params),
        do: {:ok, &run_as(body["owner"], module, name, params, %{&1 | cid: cid, command_id: id})},
        else: {:error, :invalid_request}
    end
  end

  def prepare(_body, _files, _registry), do: {:error, :invalid_request}

  defp component(registry, tag) do
    if module = Registry.find(registry, tag),
      do: {:ok, module},
      else: {:error, :unknown_component}
  end

  defp command(declared, text) do
    with {:ok, name} <- Wire.existing(text),
         true <- declared == :any or name in declared,
         do: {:ok, name},
         else: (_ -> {:error, :unknown_command})
  end

  # Only a durable command has an owner.
  defp run_as(owner, module, name, params, server) do
    if owner == nil or owner == Owner.of(server),
      do: run(module, name, params, server),
      else: {Owner.refusal(), server}
  end

  defp run(module, name, params, server) do
    failed = Response.command_failed()

    Visit.attempt("The command #{name} of #{inspect(module)}", {failed, server}, fn ->
      case Middleware.run(server, module.__hologram__(:middleware)) do
        %{status: nil} = server -> answer(module.command(name, params, server))
        server -> Visit.finish(refusal(server), server)
      end
    end)
  end

  defp answer(%Server{} = server) do
    cond do
      url = Visit.redirect(server) ->
        Response.json(200, Map.put(Effects.reply(server), "page", url))

      server.status in 400..599 ->
        Visit.halted(server)

      true ->
        Response.json(200, Effects.reply(server))
    end
    |> Visit.finish(server)
  end

  defp answer(_), do: raise("A command must return the server that it was given.")

  defp refusal(server) do
    case Visit.redirect(server) do
      nil -> Visit.halted(server)
      url -> Response.redirected(url)
    end
  end
end
