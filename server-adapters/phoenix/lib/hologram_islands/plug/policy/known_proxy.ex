defmodule HologramIslands.Plug.Policy.KnownProxy do
  @moduledoc false
  # An endpoint's `HologramIslands.Plug.Proxy`, as the Plugs ahead of it know it from earlier requests.
  # Its `locals` may be what names the user, so they need them to check a durable command's owner.

  @typedoc "With `:unusable`, only the proxy itself can call the function."
  @type t :: :no_locals | {:locals, (term() -> map())} | :unusable

  @spec get(module() | nil) :: t() | nil
  def get(endpoint), do: :persistent_term.get({__MODULE__, endpoint}, nil)

  @doc "`same_assigns?` is false if a Plug in between has assigned something that `locals` may read."
  @spec note(module() | nil, (term() -> map()) | nil, boolean()) :: :ok
  def note(endpoint, locals, same_assigns?) do
    seen =
      cond do
        locals == nil -> :no_locals
        # A closure may hold the user of the request that made it.
        same_assigns? and Function.info(locals, :type) == {:type, :external} -> {:locals, locals}
        true -> :unusable
      end

    case get(endpoint) do
      known when known in [seen, :unusable] -> :ok
      nil -> :persistent_term.put({__MODULE__, endpoint}, seen)
      _another_proxy -> :persistent_term.put({__MODULE__, endpoint}, :unusable)
    end
  end
end
