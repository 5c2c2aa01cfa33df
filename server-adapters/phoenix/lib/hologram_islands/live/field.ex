defmodule HologramIslands.Live.Field do
  @moduledoc false
  # What a `Phoenix.HTML.FormField` gives an island: as for `<.input>`, its id, name, value and errors.
  alias HologramIslands.Beam.Props
  alias HologramIslands.Protocol.{JSON, Markup}

  @typedoc "An island's props, its other attributes, and the hidden inputs that stand in for it."
  @type parts :: %{props: map(), given: map(), stand_ins: String.t()}

  @type option ::
          {:used?, boolean()}
          | {:multiple, boolean()}
          | {:module, module() | nil}
          | {:translate_error, (term() -> String.t()) | nil}

  @doc "The island's own `props` and `given` attributes win over the field's."
  @spec bind(map(), map(), map(), [option()]) :: parts()
  def bind(field, props, given, options) do
    multiple? = options[:multiple] == true
    name = to_string(given[:name] || if(multiple?, do: field.name <> "[]", else: field.name))
    disabled? = given[:disabled] not in [nil, false]
    values = texts(Map.get(props, :value, Map.get(props, "value", field.value)), field, multiple?)
    errors = if options[:used?], do: field.errors, else: []

    own = %{
      name: name,
      disabled: disabled?,
      errors: Enum.map(errors, options[:translate_error] || (&interpolate/1)),
      value: typed(if(multiple?, do: values, else: List.first(values)), options[:module])
    }

    # `render` makes a patch of a form that has the value which the server last sent.
    served = %{
      name: name,
      values: values,
      disabled: disabled?,
      invalid: errors != [],
      render: :rand.uniform(1_000_000_000)
    }

    attributes = %{
      id: given[:id] || field.id,
      name: name,
      "data-holo-field": JSON.encode!(served)
    }

    %{
      props: own |> Map.reject(&left_out?(&1, props)) |> Map.merge(props),
      given: Map.merge(given, attributes),
      stand_ins: stand_ins(values, name, disabled?, given[:form])
    }
  end

  # With no value, the prop's default applies.
  defp left_out?({name, value}, props),
    do: value == nil or is_map_key(props, Atom.to_string(name))

  # The browser converts text by the prop's type; `init/3` has it done here.
  defp typed(text, module) when is_nil(text) or is_nil(module), do: text
  defp typed(text, module), do: Props.from_text(module, :value, text)

  defp texts(value, field, multiple?) do
    items =
      cond do
        not is_list(value) and not is_struct(value, MapSet) -> [value]
        multiple? -> value
        true -> refuse(field, "holds a list. Add the attribute multiple.")
      end

    for item <- items, text <- text(item, field), text != "", do: text
  end

  defp text(%calendar{} = value, _field) when calendar in [DateTime, NaiveDateTime],
    do: [calendar.to_iso8601(value)]

  # Nothing is inspected or encoded, so a schema or a changeset cannot reach the page by this way.
  defp text(value, field) do
    with true <- not is_list(value) and String.Chars.impl_for(value) != nil,
         text = to_string(value),
         true <- String.valid?(text) do
      [text]
    else
      false ->
        refuse(field, "has a value that is not text. Use inputs_for, or give props a value.")
    end
  end

  # A visitor can send any shape, which is for the changeset to refuse.
  defp refuse(field, problem) do
    if is_map_key(field.form.params, to_string(field.field)),
      do: [],
      else: raise(ArgumentError, "The island's field #{field.name} #{problem}")
  end

  defp interpolate({message, bindings}) do
    Regex.replace(~r/%{(\w+)}/, message, fn placeholder, key ->
      case Enum.find(bindings, fn {name, _} -> to_string(name) == key end) do
        {_, value} when is_binary(value) or is_number(value) or is_atom(value) ->
          to_string(value)

        {_, %_{} = value} ->
          if String.Chars.impl_for(value), do: to_string(value), else: placeholder

        _ ->
          placeholder
      end
    end)
  end

  defp interpolate(message), do: to_string(message)

  defp stand_ins(values, name, disabled?, form) do
    shared =
      Map.filter(%{"disabled" => disabled? && "", "form" => form && "#{form}"}, &elem(&1, 1))

    for value <- if(values == [], do: [""], else: values),
        into: "",
        do: Markup.stand_in(Map.merge(shared, %{"name" => name, "value" => value}))
  end
end
