defmodule HologramIslands.Cookies do
  @moduledoc false
  # Values are percent-encoded, as the Node server's are.

  @spec parse(String.t() | nil) :: %{String.t() => String.t()}
  def parse(header) do
    # Reversed, since the first of two with one name is the more specific.
    for pair <- Enum.reverse(String.split(header || "", ";")),
        [name, value] <- [String.split(String.trim(pair), "=", parts: 2)],
        into: %{},
        do: {name, URI.decode(value)}
  end

  @spec line(String.t(), String.t(), keyword()) :: String.t()
  def line(name, value, options) do
    options =
      Keyword.validate!(options, [
        :max_age,
        :domain,
        :secure,
        path: "/",
        same_site: :lax,
        http_only: true
      ])

    unless name =~ ~r/\A[\w!#$%&'*+.^`|~-]+\z/,
      do: raise(ArgumentError, "#{inspect(name)} is not a cookie's name.")

    attributes = for {option, setting} <- options, setting, do: attribute(option, setting)

    if Enum.any?(attributes, &(&1 =~ ~r/[;\x00-\x1f]/)),
      do: raise(ArgumentError, "An option of the cookie #{name} is malformed.")

    Enum.join(["#{name}=#{URI.encode(value, &URI.char_unreserved?/1)}" | attributes], "; ")
  end

  defp attribute(:max_age, seconds) when is_integer(seconds), do: "Max-Age=#{seconds}"
  defp attribute(:domain, domain), do: "Domain=#{domain}"
  defp attribute(:path, path), do: "Path=#{path}"

  defp attribute(:same_site, mode) when mode in [:lax, :strict, :none],
    do: "SameSite=#{String.capitalize("#{mode}")}"

  defp attribute(:secure, true), do: "Secure"
  defp attribute(:http_only, true), do: "HttpOnly"
end
