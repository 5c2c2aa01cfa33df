defmodule HologramIslands.Commands.Runner do
  @moduledoc false
  # Runs a command of a module that has `use HologramIslands.Commands`.
  alias HologramIslands.{Log, Server, Visitor}
  alias HologramIslands.Protocol.{CommandRequest, Cookies, Request, Response, Tagged, Versioning}

  @doc "Gives the reply, and the session as it is to be kept."
  @spec run(CommandRequest.t(), Visitor.t()) :: {Response.t(), map()}
  def run(command, visitor), do: Log.command(command, visitor, fn -> answer(command, visitor) end)

  defp answer(command, %{request: request} = visitor) do
    before = %Server{
      cid: command.cid,
      command_id: command.id,
      user_id: visitor.identity.user_id,
      assigns: visitor.assigns,
      session: visitor.session,
      cookies: Cookies.parse(Request.header(request, "cookie")),
      host: URI.parse("//" <> request.host).host,
      secure?: request.scheme == "https"
    }

    server = before |> command.module.middleware() |> after_middleware(command)
    cookies = for line <- server.cookie_lines, do: {"set-cookie", line}

    response =
      if server.refusal,
        do: refusal(server, Versioning.receipt(command.protocol)),
        else:
          success(
            server,
            Versioning.success(command.protocol, Versioning.same_login?(before, server))
          )

    {Response.add_headers(response, cookies), server.session}
  end

  defp after_middleware(%Server{refusal: nil, page: nil} = server, command) do
    case command.module.command(command.name, command.params, server) do
      %Server{} = server -> server
      _ -> raise "A command must return the server that it was given."
    end
  end

  defp after_middleware(%Server{refusal: nil} = server, _), do: %{server | refusal: :redirected}
  defp after_middleware(%Server{} = server, _), do: server

  defp refusal(%{refusal: {:halted, status}}, receipt), do: Response.halted(status, receipt)

  defp refusal(%{refusal: :redirected, page: page}, receipt),
    do: Response.redirected(page, receipt)

  defp refusal(%{refusal: {:invalid_params, issues}}, receipt) do
    details = %{"issues" => Tagged.encode(issues)}
    Response.error(422, :invalid_params, "The params are not valid.", details, receipt)
  end

  defp success(server, beside) do
    parts =
      server
      |> Map.take([:state, :actions, :page])
      |> Map.reject(fn {_, part} -> part in [nil, [], %{}] end)

    Response.json(200, Map.merge(Tagged.encode(parts), beside))
  end
end
