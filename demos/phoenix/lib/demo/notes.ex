defmodule Demo.Notes do
  @moduledoc "Stands in for a Repo: a process that keeps each board's latest notes."
  use Agent

  def start_link(_options), do: Agent.start_link(fn -> %{} end, name: __MODULE__)

  @spec list(atom()) :: [map()]
  def list(board), do: Agent.get(__MODULE__, &Map.get(&1, board, []))

  @spec add(atom(), String.t(), String.t()) :: :ok
  def add(board, author, text) do
    note = %{id: System.unique_integer([:positive]), author: author, text: String.slice(text, 0, 200)}
    Agent.update(__MODULE__, &Map.put(&1, board, Enum.take([note | &1[board] || []], 20)))
  end
end
