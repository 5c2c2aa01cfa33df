Code.require_file("../support/case.exs", __DIR__)

defmodule HologramIslands.IdentityTest do
  use ExUnit.Case
  import Test.Case
  alias HologramIslands.Identity

  defmodule User, do: defstruct([:id, :email])
  defmodule Admin, do: defstruct([:id])
  defmodule Scope, do: defstruct([:user, :admin, :team])

  defmodule StaffMember do
    defstruct [:badge]
    def __schema__(:primary_key), do: [:badge]
  end

  defp find(assigns, session \\ %{}, more \\ %{}) do
    identity = Identity.find(Map.merge(%{assigns: assigns, session: session}, more))
    {identity.source, identity.user_id}
  end

  test "the login of phx.gen.auth, signed in and out" do
    assert find(%{current_user: %User{id: 7}}) == {:login, 7}
    assert find(%{current_scope: %Scope{user: %User{id: 7}}}) == {:login, 7}

    for assigns <- [%{current_user: nil}, %{current_scope: nil}, %{current_scope: %Scope{}}],
        do: assert(find(assigns, %{"user_token" => "expired"}) == {:login, nil})
  end

  test "another schema counts only with its token, and is another user" do
    session = %{"admin_token" => "t", "_csrf_token" => "c"}

    for assigns <- [
          %{current_admin: %Admin{id: 7}, current_user: nil},
          %{current_scope: %Scope{admin: %Admin{id: 7}}},
          %{current_admin: %Scope{admin: %Admin{id: 7}}},
          %{current_scope: nil, current_admin_scope: %Scope{admin: %Admin{id: 7}}}
        ],
        do: assert(find(assigns, session) == {:login, "admin:7"})

    assert find(%{current_user: %Admin{id: 7}}) == {:login, "admin:7"}
    assert find(%{current_user: %StaffMember{badge: "x"}}) == {:login, "staff_member:x"}
    assert find(%{current_team: %{id: 7}, current_path: "/"}, session) == {:none, nil}
    assert find(%{current_scope: %Scope{team: %{id: 7}}}) == {:login, nil}
  end

  test "a plain user_id comes first, but does not outlive a sign-out" do
    assert find(%{current_user: %User{id: 7}}, %{"user_id" => "u7"}) == {:key, "u7"}
    assert find(%{user_id: 3}) == {:key, 3}
    assert find(%{current_user: nil}, %{"user_id" => 7}) == {:login, nil}

    for locals <- [%{userId: 3}, %{"user_id" => 3}, %{user: %User{id: 3}}],
        do:
          assert(
            find(%{current_user: %User{id: 7}}, %{}, %{locals: fn -> locals end}) == {:key, 3}
          )
  end

  test "the user that a page shows is not who is looking" do
    shown = %{user: %User{id: 9}, user_id: 9}
    assert find(shown, %{}, %{page?: true}) == {:none, nil}
    assert find(Map.put(shown, :current_user, %User{id: 7}), %{}, %{page?: true}) == {:login, 7}
    assert find(%{user: %User{id: 9}, current_user: nil}) == {:login, nil}
  end

  test "a login that cannot be read is not taken for a sign-out" do
    assert find(%{current_user: %{name: "no id"}}) == {:none, nil}
    assert find(%{}, %{"user_token" => "t"}) == {:out_of_sight, nil}
    assert find(%{}, %{"admin_token" => "t", "live_socket_id" => "s"}) == {:out_of_sight, nil}
    assert find(%{}, %{"_csrf_token" => "c", "github_token" => "t"}) == {:none, nil}
  end

  test "the hook replaces the defaults, and false turns them off" do
    configure(identify: & &1.assigns.account)
    assert find(%{account: "a"}, %{"user_id" => 1}) == {:hook, "a"}
    assert find(%{account: %Admin{id: 7}}) == {:hook, "admin:7"}
    assert find(%{account: false}, %{"user_id" => 1}) == {:hook, nil}

    for wrong <- [true, {:ok, 7}, %User{email: "private"}] do
      error = assert_raise ArgumentError, ~r/must return/, fn -> find(%{account: wrong}) end
      refute error.message =~ "private"
    end

    configure(identify: false)
    assert find(%{current_user: %User{id: 7}}, %{"user_id" => 1}) == {:off, nil}
    configure(identify: :current_user)
    assert_raise ArgumentError, ~r/:identify must be like/, fn -> find(%{}) end
  end

  test "the claim is what JSON can carry" do
    assert Enum.map([nil, 7, "a", :a, 2 ** 53, <<255>>], &Identity.claim/1) == [
             nil,
             7,
             "a",
             "a",
             "9007199254740992",
             "FF"
           ]
  end
end
