defmodule HologramIslands.Beam.CommandRoute do
  @moduledoc false
  alias Hologram.{Middleware, Server}
  alias HologramIslands.Beam.{Effects, Endpoint, Fields, Owner, Registry, Visit, Wire}
  alias HologramIslands.Protocol.{Response, Versioning}

  @spec prepare(term(), map(), Registry.t()) :: Endpoint.prepared()
  def prepare(body, files, registry) do
    with {:ok, protocol} <- Versioning.read(body), do: prepare(body, files, registry, protocol)
  end

  defp prepare(%{"component" => tag, "name" => name} = body, files, registry, protocol)
       when is_binary(tag) and is_binary(name) do
    with {:ok, module} <- component(registry, tag),
         {:ok, name} <- command(module.__hologram__(:commands), name),
         {:ok, params} <- Wire.decode(with(nil <- body["params"], do: %{}), registry, files) do
      cid = if is_binary(body["cid"]), do: body["cid"]
      id = if is_binary(body["id"]), do: body["id"]
      command = %{module: module, name: name, params: params, protocol: protocol}

      if is_map(params) and not is_struct(params),
        do: {:ok, &run_as(body["owner"], command, %{&1 | cid: cid, command_id: id})},
        else: {:error, :invalid_request}
    end
  end

  defp prepare(_body, _files, _registry, _protocol), do: {:error, :invalid_request}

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
  defp run_as(owner, command, server) do
    if owner == nil or owner == Owner.of(server),
      do: run(command, server),
      else: {Owner.refusal(), server}
  end

  defp run(%{module: module, name: name, protocol: protocol} = command, before) do
    receipt = Versioning.receipt(protocol)
    failed = Response.command_failed(receipt)

    Visit.attempt("The command #{name} of #{inspect(module)}", {failed, before}, fn ->
      case Middleware.run(before, module.__hologram__(:middleware)) do
        %{status: nil} = server ->
          server = call(command, Fields.track(server))
          Visit.finish(answer(server, protocol, same_login?(before, server)), server)

        server ->
          Visit.finish(refusal(server, receipt), server)
      end
    end)
  end

  defp call(%{module: module, name: name, params: params}, given) do
    case module.command(name, params, given) do
      %Server{} = server -> Fields.settle(server, given)
      _ -> raise "A command must return the server that it was given."
    end
  end

  # Where `user_id` is nil already, signing out with `%{server | user_id: nil}` leaves no trace.
  defp same_login?(before, server),
    do: before.user_id != nil and Versioning.same_login?(before, server)

  defp answer(%{status: status}, protocol, _same_login?) when status in 400..599,
    do: Response.halted(status, Versioning.receipt(protocol))

  defp answer(server, protocol, same_login?) do
    reply = Map.merge(Effects.reply(server), Versioning.success(protocol, same_login?))
    url = Visit.redirect(server)
    Response.json(200, if(url, do: Map.put(reply, "page", url), else: reply))
  end

  defp refusal(server, receipt) do
    case Visit.redirect(server) do
      nil -> Response.halted(server.status, receipt)
      url -> Response.redirected(url, receipt)
    end
  end
end
