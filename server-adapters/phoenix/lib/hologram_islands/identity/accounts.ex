defmodule HologramIslands.Identity.Accounts do
  @moduledoc false
  # The login of `mix phx.gen.auth`. For the schema `Admin` it keeps `admin_token` in the session, and
  # assigns `current_admin` or, from Phoenix 1.8, a scope with the field `admin`.

  @doc "`{:ok, nil}` is signed out, and `:error` no such login."
  @spec signed_in(map(), map()) :: {:ok, term()} | :error
  def signed_in(assigns, session) do
    current = for {key, value} <- assigns, "current_" <> name <- [name(key)], do: {name, value}
    {scopes, plain} = Enum.split_with(current, &scope?/1)

    in_scopes =
      for {_, %{} = scope} <- scopes, {key, value} <- Map.to_list(scope), do: {name(key), value}

    # Only a token shows that `current_admin` is a login, and `current_team` is not.
    accounts =
      for kind <- ["user" | Enum.sort(kinds(session))],
          {^kind, account} <- plain ++ in_scopes,
          do: {account, kind}

    cond do
      id = Enum.find_value(accounts, fn {account, kind} -> id(account, kind) end) -> {:ok, id}
      Enum.any?(accounts, fn {account, _} -> account end) -> :error
      accounts != [] or Enum.any?(scopes, &match?({_, nil}, &1)) -> {:ok, nil}
      true -> :error
    end
  end

  @spec token?(map()) :: boolean()
  def token?(session),
    do:
      is_map_key(session, "user_token") or
        (is_map_key(session, "live_socket_id") and kinds(session) != [])

  @doc "The part of a session that signing in or out changes."
  @spec tokens(map()) :: map()
  def tokens(session), do: Map.take(session, Enum.map(kinds(session), &"#{&1}_token"))

  @doc "A user's own id. Any other kind of account has its kind in front, since ids repeat between tables."
  @spec id(term(), String.t()) :: term()
  def id(%module{} = account, _kind) do
    kind = module |> inspect() |> String.split(".") |> List.last() |> Macro.underscore()
    qualified(Map.get(account, primary_key(module)), kind)
  end

  def id(%{} = account, kind), do: qualified(account[:id] || account["id"], kind)
  def id(id, kind) when is_binary(id) or is_integer(id), do: qualified(id, kind)
  def id(_other, _kind), do: nil

  # With `--assign-key`, a scope may be assigned as `current_admin`.
  defp scope?({name, value}),
    do:
      name =~ ~r/(\A|_)scope\z/ or
        (is_struct(value) and String.ends_with?(inspect(value.__struct__), ".Scope"))

  defp qualified(id, kind) when id == nil or kind == "user", do: id
  defp qualified(id, kind), do: "#{kind}:#{HologramIslands.Identity.text(id)}"

  defp primary_key(module) do
    with true <- Code.ensure_loaded?(module) and function_exported?(module, :__schema__, 1),
         [key] <- module.__schema__(:primary_key),
         do: key,
         else: (_ -> :id)
  end

  defp kinds(session) do
    for {key, _} when is_binary(key) and key != "_csrf_token" <- session,
        String.ends_with?(key, "_token"),
        do: String.replace_suffix(key, "_token", "")
  end

  defp name(key), do: if(is_atom(key), do: Atom.to_string(key))
end
