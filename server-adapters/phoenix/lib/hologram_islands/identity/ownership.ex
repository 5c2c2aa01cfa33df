defmodule HologramIslands.Identity.Ownership do
  @moduledoc false
  # The route `owner`, and the check that a durable command runs for its issuer only.
  alias HologramIslands.{Config, Identity, Log, Visitor}
  alias HologramIslands.Beam.Owner
  alias HologramIslands.Protocol.{JSON, Request, Response, Signature}
  alias HologramIslands.Sidecar.{HTTP, Proxy}

  @spec answer(Visitor.t()) :: Response.t()
  def answer(visitor) do
    issuer = Visitor.issuer(visitor)
    names = names(visitor, issuer)
    if issuer.source == :out_of_sight and match?({:ok, [""], _}, names), do: warn(:out_of_sight)

    case names do
      {:ok, [owner], cookies} -> reply(%{"owner" => owner}, cookies)
      {:ok, [owner | former], cookies} -> reply(%{"owner" => owner, "former" => former}, cookies)
      {:error, response} -> response
    end
  end

  @doc "Takes a command's `owner`. Gives the name for its reply, if the host itself knows the user."
  @spec check(term(), Visitor.t()) :: {:ok, String.t() | nil} | {:error, Response.t()}
  def check(nil, _visitor), do: {:ok, nil}

  def check(owner, %{request: request, identity: identity} = visitor) do
    with false <- Request.header(request, "x-holo-owner") == "page",
         false <- Signature.forwarded_by_node?(request, identity.secret_key_base),
         issuer = Visitor.issuer(visitor),
         {:ok, [current | _] = names, _cookies} <- names(visitor, issuer) do
      if current == "", do: warn(issuer.source)

      if owner in names,
        do: {:ok, issuer.user_id && current},
        else:
          {:error,
           Response.error(401, :wrong_owner, "Whoever issued the command is not signed in.")}
    else
      true -> {:ok, nil}
      failure -> failure
    end
  end

  defp reply(body, cookies), do: Response.add_headers(Response.json(200, body), cookies)

  # The login may be Node's own.
  defp names(%{sidecar: locals} = visitor, %{user_id: nil} = identity)
       when locals != nil do
    with {:error, _} = failure <- ask_sidecar(visitor.request, locals.(), identity),
         do: if(Identity.has_login?(identity), do: {:ok, [""], []}, else: failure)
  end

  defp names(_visitor, identity), do: {:ok, Owner.names(identity), []}

  defp ask_sidecar(request, locals, identity) do
    headers =
      for {name, _} = header <- request.headers, name in ~w(cookie authorization), do: header

    question = %{request | method: "GET", path: "/hologram/owner", query: "", headers: headers}
    {response, _} = Proxy.forward(question, "", locals, nil, identity)
    body = if is_binary(response.body), do: response.body, else: Enum.join(response.body)

    case {response.status, JSON.decode(body)} do
      {200, {:ok, %{"owner" => owner} = names}} when is_binary(owner) ->
        {:ok, [owner | List.wrap(names["former"])],
         for({"set-cookie", _} = line <- response.headers, do: line)}

      {status, {:ok, %{"error" => _}}} when status >= 500 ->
        {:error, %{response | body: body}}

      _ ->
        unusable()
    end
  rescue
    HTTP.BrokenReply -> unusable()
  end

  defp unusable,
    do:
      {:error,
       Response.error(502, :sidecar_unavailable, "The sidecar did not say who is signed in.")}

  defp warn(source) when source in [:out_of_sight, :none] do
    if Config.env() == :dev, do: Log.once(:warning, warning(source))
  end

  defp warn(_source), do: nil

  defp warning(:out_of_sight) do
    """
    Hologram cannot see who is signed in: the session has a login's token, but no Plug has assigned \
    current_scope or current_user yet. Durable commands and stores take every user for nobody. Remove \
    Hologram's Plugs from the endpoint, and mount it in the router, behind the pipeline that fetches the user:

        import HologramIslands.Router

        scope "/" do
          pipe_through :browser
          hologram "/hologram", otp_app: :my_app
        end
    """
  end

  defp warning(:none) do
    """
    A durable command arrived, and Hologram found no login. If the app has one, its users are not told \
    apart, and one's stored commands may run as another. Mount Hologram in the router, behind \
    the pipeline that fetches the user, or say who is signed in with

        config :hologram_islands, identify: &MyAppWeb.UserAuth.identify/1

    or, if the app has no login, set identify: false.
    """
  end
end
