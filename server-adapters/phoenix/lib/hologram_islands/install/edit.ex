defmodule HologramIslands.Install.Edit do
  @moduledoc false
  # One change to one file, and how to make it by hand if the file has no place for it.
  alias HologramIslands.Install.Source

  defstruct [:path, :change, :by_hand, create?: false]

  @typedoc "The new text, or the same if nothing is lacking, or `nil` if there is no place."
  @type change :: (binary() -> binary() | nil)
  @type t :: %__MODULE__{
          path: Path.t(),
          change: change(),
          by_hand: String.t(),
          create?: boolean()
        }

  @spec text(Path.t(), String.t(), change()) :: t()
  def text(path, by_hand, change), do: %__MODULE__{path: path, by_hand: by_hand, change: change}

  @doc "As `text/3`, but a missing file counts as empty."
  @spec create(Path.t(), change()) :: t()
  def create(path, change), do: %{text(path, "Create this file.", change) | create?: true}

  @doc "For an Elixir file. A change that would not parse is not made."
  @spec elixir(Path.t(), String.t(), (Source.t() -> binary() | nil)) :: t()
  def elixir(path, by_hand, change) do
    text(path, by_hand, fn text ->
      with {:ok, source} <- Source.parse(text),
           changed when is_binary(changed) <- change.(source),
           {:ok, _} <- Source.parse(changed) do
        changed
      else
        _ -> nil
      end
    end)
  end

  @doc "For what only the user can decide."
  @spec by_hand(Path.t(), String.t()) :: t()
  def by_hand(path, instruction), do: text(path, instruction, fn _ -> nil end)
end
