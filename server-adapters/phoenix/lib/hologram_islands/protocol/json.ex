defmodule HologramIslands.Protocol.JSON do
  @moduledoc false
  alias HologramIslands.Config

  # Parsing a number takes quadratic time and blocks a scheduler, and not every library sets a limit.
  @max_digits 4096

  @spec encode!(term()) :: binary()
  def encode!(term), do: Config.json_library().encode!(term)

  @spec decode(binary()) :: {:ok, term()} | :error
  def decode(text) do
    if String.valid?(text) and short_numbers?(text, 0),
      do: {:ok, Config.json_library().decode!(text)},
      else: :error
  rescue
    # A library that is missing is the host's mistake, not the visitor's.
    error in UndefinedFunctionError -> reraise error, __STACKTRACE__
    _ -> :error
  end

  defp short_numbers?(_text, digits) when digits > @max_digits, do: false

  defp short_numbers?(<<byte, rest::binary>>, digits) when byte in ?0..?9,
    do: short_numbers?(rest, digits + 1)

  defp short_numbers?(<<?", rest::binary>>, _digits), do: short_numbers?(after_string(rest), 0)
  defp short_numbers?(<<_, rest::binary>>, _digits), do: short_numbers?(rest, 0)
  defp short_numbers?("", _digits), do: true

  defp after_string(<<?\\, _escaped, rest::binary>>), do: after_string(rest)
  defp after_string(<<?", rest::binary>>), do: rest
  defp after_string(<<_, rest::binary>>), do: after_string(rest)
  defp after_string(""), do: ""
end
