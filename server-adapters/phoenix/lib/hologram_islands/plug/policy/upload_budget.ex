defmodule HologramIslands.Plug.Policy.UploadBudget do
  @moduledoc false
  # What an upload may still bring. It is asked before anything is stored.
  alias HologramIslands.Protocol.{CommandRequest, Request}

  @enforce_keys [:bytes, :parts, :files]
  defstruct @enforce_keys

  @type t :: %__MODULE__{
          bytes: non_neg_integer(),
          parts: non_neg_integer(),
          files: non_neg_integer()
        }
  @type result :: {:ok, t()} | {:error, atom()}

  @max_parts 1_000

  @spec new() :: t()
  def new,
    do: %__MODULE__{
      bytes: CommandRequest.max_upload(),
      parts: @max_parts,
      files: CommandRequest.max_files()
    }

  @spec take_bytes(t(), iodata()) :: result()
  def take_bytes(budget, data) do
    left = budget.bytes - IO.iodata_length(data)
    if left < 0, do: {:error, :upload_too_large}, else: {:ok, %{budget | bytes: left}}
  end

  @spec take_headers(t(), Request.headers()) :: result()
  def take_headers(budget, headers), do: take_bytes(budget, Enum.map(headers, &Tuple.to_list/1))

  @doc "A part with no filename is text."
  @spec take_part(t(), binary(), binary() | nil) :: result()
  def take_part(budget, name, filename) do
    files = if filename, do: budget.files - 1, else: budget.files

    cond do
      not String.valid?(name) -> {:error, :malformed_multipart}
      budget.parts == 0 or files < 0 -> {:error, :too_many_files}
      not String.valid?(filename || "") -> {:error, :malformed_multipart}
      true -> {:ok, %{budget | parts: budget.parts - 1, files: files}}
    end
  end
end
