defmodule HologramIslands.Beam.CommandRoute do
  @moduledoc false
  alias Hologram.{Middleware, Server}
  alias HologramIslands.{Log, Visitor}
  alias HologramIslands.Beam.{Effects, Fields, Registry, Visit, Wire}
  alias HologramIslands.Protocol.{CommandRequest, Response, Versioning}

  @spec read(term(), map(), Registry.t()) :: {:ok, CommandRequest.t()} | {:error, atom()}
  def read(body, files, registry) do
    with {:ok, protocol} <- Versioning.read(body), do: read(body, files, registry, protocol)
  end

  defp read(%{"component" => tag, "name" => name} = body, files, registry, protocol)
       when is_binary(tag) and is_binary(name) do
    with {:ok, module} <- component(registry, tag),
         {:ok, name} <- command(module.__hologram__(:commands), name),
         {:ok, params} <- Wire.decode(with(nil <- body["params"], do: %{}), registry, files) do
      if is_map(params) and not is_struct(params),
        do: {:ok, CommandRequest.build(body, module, name, params, protocol)},
        else: {:error, :invalid_request}
    end
  end

  defp read(_body, _files, _registry, _protocol), do: {:error, :invalid_request}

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

  @doc "Gives the reply, and the session as it is to be kept."
  @spec run(CommandRequest.t(), Visitor.t(), Registry.t()) :: {Response.t(), map()}
  def run(%{module: module, protocol: protocol} = command, visitor, registry) do
    before = %{Visit.server(visitor, registry) | cid: command.cid, command_id: command.id}
    receipt = Versioning.receipt(protocol)

    Log.command(command, visitor, fn ->
      {response, server} =
        case Middleware.run(before, module.__hologram__(:middleware)) do
          %{status: nil} = server ->
            server = call(command, Fields.track(server))
            check_sign_out(visitor.identity, before, server)
            Visit.finish(answer(server, protocol, same_login?(before, server)), server)

          server ->
            Visit.finish(refusal(server, receipt), server)
        end

      {response, server.session}
    end)
  end

  # It would look like a sign-out, and the next request would have the user again.
  defp check_sign_out(%{source: :login}, %{user_id: id, session: session}, %{
         user_id: nil,
         session: session,
         cookie_lines: []
       })
       when id != nil,
       do:
         raise(
           "The app's own login signed this user in, so clearing user_id signs nobody out. Use the app's log-out route."
         )

  defp check_sign_out(_identity, _before, _server), do: :ok

  defp call(%{module: module, name: name, params: params}, given) do
    case module.command(name, params, given) do
      %Server{} = server -> Fields.settle(server, given)
      _ -> raise "A command must return the server that it was given."
    end
  end

  # Where `user_id` is nil already, signing out with `%{server | user_id: nil}` leaves no trace.
  defp same_login?(before, server),
    do:
      before.user_id != nil and server.user_id === before.user_id and
        Versioning.same_login?(before, server)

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
