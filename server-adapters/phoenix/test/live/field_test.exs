defmodule HologramIslands.Live.FieldTest do
  use ExUnit.Case
  alias HologramIslands.Live.Field

  defmodule Account, do: defstruct(password: "secret")

  defp bind(value, options \\ []) do
    field = %{
      id: "post_rating",
      name: "post[rating]",
      field: :rating,
      value: value,
      errors: options[:errors] || [],
      form: %{params: options[:params] || %{}}
    }

    Field.bind(field, options[:props] || %{}, options[:given] || %{id: nil}, options)
  end

  defp served(%{given: given}), do: Test.JSON.decode!(given[:"data-holo-field"])

  test "a field gives its id, its name and its value as text" do
    bound = bind(3)
    assert %{id: "post_rating", name: "post[rating]"} = bound.given
    assert bound.props == %{name: "post[rating]", value: "3", errors: [], disabled: false}
    assert bound.stand_ins == ~s(<input type="hidden" data-holo name="post[rating]" value="3">)

    for {value, text} <- [
          {:draft, "draft"},
          {false, "false"},
          {~D[2020-01-02], "2020-01-02"},
          {~N[2020-01-02 03:04:05], "2020-01-02T03:04:05"}
        ],
        do: assert(bind(value).props.value == text)
  end

  test "an empty field leaves the prop to its default, and is still submitted" do
    for bound <- [bind(nil), bind("")] do
      refute is_map_key(bound.props, :value)
      assert bound.stand_ins =~ ~s(value="")
    end
  end

  test "a list has an input for each item" do
    bound = bind(["", :a, ~s("><b>)], multiple: true, given: %{disabled: true, form: "f"})
    assert bound.props.value == ["a", ~s("><b>)]
    assert %{"name" => "post[rating][]", "disabled" => true} = served(bound)
    assert [_, _] = Regex.scan(~r/<input [^<>]*disabled="" form="f"[^<>]*>/, bound.stand_ins)
    assert bind(nil, multiple: true).props.value == []
  end

  test "what the island is given wins" do
    bound = bind(3, props: %{"value" => 4, errors: ["own"]}, given: %{id: "i", name: "n"})
    assert bound.props == %{"value" => 4, errors: ["own"], name: "n", disabled: false}
    assert {bound.given.id, served(bound)["values"]} == {"i", ["4"]}
  end

  test "errors show once the field has been used" do
    errors = [{"needs %{count} of %{type}", count: 3, type: {:array, :string}}, "plain"]
    assert bind(1, errors: errors).props.errors == []
    bound = bind(1, errors: errors, used?: true)

    assert {bound.props.errors, served(bound)["invalid"]} ==
             {["needs 3 of %{type}", "plain"], true}

    own = bind(1, errors: errors, used?: true, translate_error: fn _ -> "falsch" end)
    assert own.props.errors == ["falsch", "falsch"]
  end

  test "a value of another shape is the app's mistake, unless the visitor sent it" do
    assert_raise ArgumentError, ~r/post\[rating\] holds a list. Add.*multiple/, fn ->
      bind([1])
    end

    error = assert_raise ArgumentError, ~r/inputs_for/, fn -> bind(%Account{}) end
    refute error.message =~ "secret"

    for value <- [["1"], %{"a" => "1"}, <<255>>],
        do: assert(served(bind(value, params: %{"rating" => value}))["values"] == [])
  end

  test "init/3 gets the value as the prop's type" do
    [module] =
      Test.Source.compile(
        "defmodule Bound.Amount do\nuse Hologram.Component\nprop :value, :integer\nend"
      )

    assert bind("12", module: module).props.value == 12
    refute is_map_key(bind("a dozen", module: module).props, :value)
  end
end
