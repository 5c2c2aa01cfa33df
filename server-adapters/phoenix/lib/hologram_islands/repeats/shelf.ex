defmodule HologramIslands.Repeats.Shelf do
  @moduledoc false
  # Replies of one lifetime, in ETS. It forgets the oldest first.

  @enforce_keys [:table, :max_entries, :lifetime, :max_bytes]
  defstruct @enforce_keys ++ [by_age: :queue.new(), bytes: 0]
  @type t :: %__MODULE__{}

  @spec new(pos_integer(), pos_integer(), pos_integer()) :: t()
  def new(max_entries, lifetime, max_bytes \\ 32 * 1_048_576) do
    table = :ets.new(__MODULE__, [:private])
    %__MODULE__{table: table, max_entries: max_entries, lifetime: lifetime, max_bytes: max_bytes}
  end

  @spec get(t(), binary(), integer()) :: binary() | nil
  def get(shelf, key, now) do
    case :ets.lookup(shelf.table, key) do
      [{_, value, expires}] when expires > now -> value
      _ -> nil
    end
  end

  @doc "For a key that `get/3` does not find."
  @spec put(t(), binary(), binary(), integer()) :: t()
  def put(shelf, key, value, now) do
    # First, since the key may still be here, expired.
    shelf = prune(shelf, now)
    :ets.insert(shelf.table, {key, value, now + shelf.lifetime})

    prune(
      %{shelf | by_age: :queue.in(key, shelf.by_age), bytes: shelf.bytes + byte_size(value)},
      now
    )
  end

  @spec prune(t(), integer()) :: t()
  def prune(%{table: table} = shelf, now) do
    with {{:value, key}, rest} <- :queue.out(shelf.by_age),
         [{_, value, expires}] = :ets.lookup(table, key),
         true <-
           expires <= now or shelf.bytes > shelf.max_bytes or
             :ets.info(table, :size) > shelf.max_entries do
      :ets.delete(table, key)
      prune(%{shelf | by_age: rest, bytes: shelf.bytes - byte_size(value)}, now)
    else
      _ -> shelf
    end
  end
end
