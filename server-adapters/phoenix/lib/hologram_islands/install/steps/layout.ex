defmodule HologramIslands.Install.Steps.Layout do
  @moduledoc false
  # Loads holo.js in each root layout, and publishes the CSRF token that commands send.
  alias HologramIslands.Install.{App, Edit, Text}

  @script ~s(<script defer src="/hologram/holo.js"></script>)
  @token ~s|<meta name="csrf-token" content={Plug.CSRFProtection.get_csrf_token()} />|

  @spec edits(App.t()) :: [Edit.t()]
  def edits(app) do
    case App.files(app, "lib/**/root.html.heex") do
      [] ->
        missing_layout(app)

      paths ->
        for path <- paths,
            {line, change} <- [{@token, &add_token/1}, {@script, &add_script/1}],
            do: Edit.text(path, by_hand(line), change)
    end
  end

  defp missing_layout(app) do
    loaded? =
      Enum.any?(App.files(app, "lib/**/*.{ex,heex,eex}"), &(App.read(app, &1) =~ "/holo.js"))

    instruction = by_hand(@token <> "\n    " <> @script)
    if loaded?, do: [], else: [Edit.by_hand("the root layout", instruction)]
  end

  defp by_hand(lines), do: "Add to the <head>:\n\n    #{lines}"

  defp add_token(text) do
    if markup(text) =~ ~r/csrf-token|csrf_meta_tag/, do: text, else: add_to_head(text, @token)
  end

  defp add_script(text) do
    scripts = Regex.scan(~r/<script\b[^>]*>/i, markup(text))

    # A page with a Content-Security-Policy runs only the scripts that have its nonce.
    nonce = Enum.find_value(scripts, "", &Regex.run(~r/ nonce=(?:\{[^{}]*\}|"[^"]*")/, hd(&1)))

    if Enum.any?(scripts, &(hd(&1) =~ "/holo.js")),
      do: text,
      else: add_to_head(text, String.replace(@script, " src=", "#{nonce} src="))
  end

  defp add_to_head(text, line) do
    with [{at, _}] <- Regex.run(~r{</head\s*>}i, markup(text), return: :index) do
      if Text.first_on_line?(text, at),
        do:
          Text.insert(text, Text.line_start(text, at), "#{Text.indentation(text, at)}  #{line}\n"),
        else: Text.insert(text, at, line)
    end
  end

  # Comments and scripts' bodies become spaces, so that offsets still hold.
  defp markup(text) do
    hidden = ~r{<!--.*?-->|<%!--.*?--%>|<% ?#.*?%>|(<script\b[^>]*(?<!/)>).*?(?=</script)}is

    Regex.replace(hidden, text, fn whole, tag ->
      tag <> String.duplicate(" ", byte_size(whole) - byte_size(tag))
    end)
  end
end
