Code.require_file("support/case.exs", __DIR__)

defmodule HologramIslands.ConfigTest do
  use ExUnit.Case
  import Test.Case
  alias HologramIslands.{Config, Identity}
  alias HologramIslands.Protocol.Signature

  @derived "75b616af7a7a3447fcccf205a6a30faf59d3938b3358244553102ccd41d60379"

  test "with no secret, one is derived from secret_key_base, and signs" do
    configure(secret: "")
    assert Config.secrets("base") == [@derived]
    assert Config.secrets(nil) == []
    token = Signature.sign("forward", %{}, %Identity{secret_key_base: "base"})
    assert Signature.verify(token, "forward", "base") == {:ok, %{}}
    assert Signature.verify(token, "forward", "another") == :error
  end

  test "the secret comes first, then the old ones, then the derived one" do
    System.put_env("HOLOGRAM_OLD_SECRETS", "one, two,,new")
    on_exit(fn -> System.delete_env("HOLOGRAM_OLD_SECRETS") end)
    configure(secret: "new")
    assert Config.secrets("base") == ["new", "one", "two", @derived]
    configure(secret: "")
    assert Config.secrets("base") == [@derived, "one", "two", "new"]
  end
end
