defmodule HologramIslands.Identity do
  @moduledoc false
  # Who is signed in: the app's hook says so, or else the usual places do.
  alias HologramIslands.Config
  alias HologramIslands.Identity.Accounts
  alias HologramIslands.Protocol.Session

  @derive {Inspect, only: [:user_id, :source]}
  defstruct user_id: nil, source: :none, secret_key_base: nil

  @typedoc """
  `:key` is a plain `user_id`, and `:login` the assigns of `mix phx.gen.auth`, which may say nobody. With
  `:out_of_sight` the session has that login's token, but the Plug that reads it has not run.
  """
  @type source :: :hook | :key | :login | :out_of_sight | :none | :off
  @type t :: %__MODULE__{user_id: term(), source: source(), secret_key_base: binary() | nil}

  @typedoc "`conn` is for the hook. `page?` means that a controller or a LiveView has added to the assigns."
  @type evidence :: %{
          :session => map(),
          :assigns => map(),
          optional(:conn) => term(),
          optional(:locals) => (() -> map()),
          optional(:page?) => boolean()
        }

  @max_safe_integer 9_007_199_254_740_991

  @spec find(evidence(), binary() | nil) :: t()
  def find(evidence, secret_key_base \\ nil) do
    identity =
      case Config.identify() do
        false -> %__MODULE__{source: :off}
        :default -> usual(evidence)
        hook -> %__MODULE__{source: :hook, user_id: from_hook(hook.(evidence[:conn] || evidence))}
      end

    %{identity | secret_key_base: secret_key_base}
  end

  @doc "Without the app's hook."
  @spec usual(evidence()) :: t()
  def usual(evidence) do
    {source, user_id} = look(evidence)
    %__MODULE__{source: source, user_id: user_id}
  end

  @doc "Whether nobody means signed out, and not merely unknown."
  @spec has_login?(t()) :: boolean()
  def has_login?(identity), do: identity.source in [:hook, :key, :login]

  @doc "The id as JSON can carry it to Node, which must come to the same name for it."
  @spec claim(term()) :: String.t() | integer() | nil
  def claim(nil), do: nil
  def claim(id) when is_integer(id) and abs(id) <= @max_safe_integer, do: id
  def claim(id), do: text(id)

  @doc "7 and \"7\" are one user."
  @spec text(term()) :: String.t()
  def text(id) when is_binary(id), do: if(String.valid?(id), do: id, else: Base.encode16(id))

  def text(id),
    do: if(String.Chars.impl_for(id), do: to_string(id), else: inspect(id, limit: :infinity))

  defp look(%{session: session, assigns: assigns} = evidence) do
    login = Accounts.signed_in(assigns, session)
    # A page's `user` or `user_id` may be whom it shows, and not who is looking.
    plain = if evidence[:page?], do: %{}, else: assigns
    locals = Map.get(evidence, :locals, fn -> %{} end)

    cond do
      # A sign-out may have left the key behind.
      id = login != {:ok, nil} && Session.user_id(session) -> {:key, id}
      id = named_in(locals.()) || plain[:user_id] -> {:key, id}
      login != :error -> {:login, elem(login, 1)}
      id = named_in(plain) -> {:key, id}
      Accounts.token?(session) -> {:out_of_sight, nil}
      true -> {:none, nil}
    end
  end

  defp named_in(values),
    do: field(values, :userId) || field(values, :user_id) || field(field(values, :user), :id)

  defp field(%{} = map, key), do: Map.get(map, key) || Map.get(map, Atom.to_string(key))
  defp field(_other, _key), do: nil

  defp from_hook(nobody) when nobody in [nil, false, ""], do: nil
  defp from_hook(id) when is_binary(id) or is_integer(id), do: id

  defp from_hook(other) do
    # The value is not shown, since it may be a whole account.
    (is_map(other) && Accounts.id(other, "user")) ||
      raise ArgumentError,
            "The :identify function must return a string, an integer, a struct with an id, or nil."
  end
end
