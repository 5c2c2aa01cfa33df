# Writes what `<.island>` does for the LiveView tests, which have Elixir but no Phoenix. Prints it as JSON.
alias HologramIslands.Beam.Island
alias HologramIslands.Live.{Field, Mount}
alias HologramIslands.Protocol.Markup

Application.put_env(:hologram_islands, :json_library, Test.JSON)

write = fn mount, content, children ->
  pieces = Mount.pieces(mount, content)
  pieces.open <> children <> pieces.inner <> pieces.close
end

# One mount of a module: `init/3` runs for the first of the parts only.
renders = fn module, all_parts, children ->
  [%{props: props, given: given} | _] = all_parts
  {script, _} = Island.start(module, props, given, %Hologram.Server{})

  for parts <- all_parts do
    mount = %Mount{
      tag: HologramIslands.Beam.Tag.of(module),
      attributes: Island.attributes(module, parts.props, [], parts.given),
      start: nil,
      stand_ins: parts[:stand_ins] || "",
      children?: children != ""
    }

    write.(mount, {:snapshot, script}, children)
  end
end

bind = fn value, options ->
  field = %{
    id: "f_amount",
    name: "f[amount]",
    field: :amount,
    value: value,
    errors: [],
    form: %{params: %{}}
  }

  Field.bind(field, %{}, %{}, options)
end

values = [
  :first,
  {1, :b},
  ~D[2020-01-02],
  ~U[2020-01-02 03:04:05Z],
  MapSet.new([1]),
  %{a: [b: 2.0]},
  %{"$holo" => "atom"},
  2 ** 70,
  3.0,
  "<text>",
  1..3,
  nil
]

shown =
  for props <- Enum.map(values, &%{value: &1}) ++ [%{}], do: %{props: props, given: %{id: "term"}}

bound = bind.(3, [])

stars = %Mount{
  tag: "holo-rating",
  attributes: Markup.attributes(bound.props, [], bound.given),
  start: nil
}

IO.puts(
  Test.JSON.encode!(%{
    terms:
      Enum.zip_with(
        renders.(App.Term, shown, "<i>child</i>"),
        values ++ [:unset],
        &[&1, inspect(&2)]
      ),
    amounts: renders.(App.Amount, for(value <- [5, 8], do: bind.(value, module: App.Amount)), ""),
    rating: write.(%{stars | stand_ins: bound.stand_ins}, :bare, "")
  })
)
