defmodule HologramIslands.Protocol.Cookies do
  @moduledoc false
  # Values are percent-encoded, as the Node server's are. Browsers drop a cookie that breaks one of
  # their rules without a word, so a line is either made to keep them or refused.

  @max_size 4096
  @max_attribute_size 1024
  @defaults [:max_age, :domain, :secure, path: "/", same_site: :lax, http_only: true]

  @spec parse(String.t() | nil) :: %{String.t() => String.t()}
  def parse(header) do
    # Reversed, since the first of two with one name is the more specific.
    for pair <- Enum.reverse(String.split(header || "", ";")),
        [name, value] <- [String.split(String.trim(pair), "=", parts: 2)],
        into: %{},
        do: {name, URI.decode(value)}
  end

  @spec line(String.t(), String.t(), keyword(), boolean()) :: String.t()
  def line(name, value, options, https? \\ false) do
    unless name =~ ~r/\A[A-Za-z0-9_!#$%&'*+.^`|~-]+\z/,
      do: raise(ArgumentError, "#{inspect(name)} is not a cookie's name.")

    options = Keyword.validate!(options, @defaults)
    options = Keyword.put_new(options, :secure, https? or needs_secure?(name, options))
    text = URI.encode(value, &URI.char_unreserved?/1)

    if fault = fault(name, text, options),
      do: raise(ArgumentError, "Browsers would drop the cookie #{name}: #{fault}")

    attributes = for {option, setting} <- options, setting, do: attribute(option, setting)
    Enum.join(["#{name}=#{text}" | attributes], "; ")
  end

  @doc """
  The lines that delete a cookie, whatever its `SameSite` was. In another site's frame only
  `SameSite=None` is heard, and that needs `Secure`, which only some browsers take from localhost.
  """
  @spec deletion(String.t(), keyword(), boolean(), String.t() | nil) :: [String.t()]
  def deletion(name, options, https?, host) do
    variants =
      cond do
        Keyword.has_key?(options, :same_site) or options[:secure] == false -> [[]]
        https? or options[:secure] == true or needs_secure?(name, []) -> [[same_site: :none]]
        loopback?(host || "") -> [[], [same_site: :none]]
        true -> [[]]
      end

    for variant <- variants,
        do: line(name, "", Keyword.merge(options, [max_age: 0] ++ variant), https?)
  end

  defp loopback?(host),
    do: host in ~w(localhost 127.0.0.1 ::1 [::1]) or String.ends_with?(host, ".localhost")

  defp needs_secure?(name, options),
    do: options[:same_site] == :none or prefix?(name, ~w(__secure- __host- __http-))

  defp prefix?(name, prefixes), do: String.starts_with?(String.downcase(name), prefixes)

  defp fault(name, text, options) do
    {path, domain} = {options[:path] || nil, options[:domain] || nil}

    cond do
      byte_size(name) + byte_size(text) > @max_size ->
        "it is over #{@max_size} bytes. Store an id in it, and the data on the server."

      needs_secure?(name, options) and !options[:secure] ->
        "its prefix or same_site: :none needs secure: true."

      prefix?(name, "__host-") and (path != "/" or domain != nil) ->
        ~s(its prefix needs the path "/" and no domain.)

      prefix?(name, ~w(__http- __host-http-)) and !options[:http_only] ->
        "its prefix needs http_only: true."

      not attribute?(path, ~r{\A/[ -:<-~]*\z}) ->
        "its path must be ASCII with a leading slash and no semicolon, in #{@max_attribute_size} bytes."

      not attribute?(domain, ~r/\A[A-Za-z0-9._-]+\z/) ->
        "its domain must be a host's name in ASCII, with no scheme or port."

      true ->
        nil
    end
  end

  defp attribute?(nil, _form), do: true

  defp attribute?(text, form),
    do: is_binary(text) and byte_size(text) <= @max_attribute_size and text =~ form

  defp attribute(:max_age, seconds) when is_integer(seconds), do: "Max-Age=#{seconds}"
  defp attribute(:domain, domain), do: "Domain=#{domain}"
  defp attribute(:path, path), do: "Path=#{path}"

  defp attribute(:same_site, mode) when mode in [:lax, :strict, :none],
    do: "SameSite=#{String.capitalize("#{mode}")}"

  defp attribute(:secure, true), do: "Secure"
  defp attribute(:http_only, true), do: "HttpOnly"

  defp attribute(option, setting),
    do: raise(ArgumentError, "A cookie's #{option} cannot be #{inspect(setting)}.")
end
