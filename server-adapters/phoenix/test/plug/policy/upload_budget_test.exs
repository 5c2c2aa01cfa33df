defmodule HologramIslands.Plug.Policy.UploadBudgetTest do
  use ExUnit.Case
  alias HologramIslands.Plug.Policy.UploadBudget

  defp after_parts(count, filename) do
    Enum.reduce(1..count, UploadBudget.new(), fn index, budget ->
      {:ok, budget} = UploadBudget.take_part(budget, "#{index}", filename)
      budget
    end)
  end

  test "headers and bodies share 10 MiB, to the byte" do
    {:ok, budget} = UploadBudget.take_bytes(UploadBudget.new(), :binary.copy("a", 10_485_760 - 5))
    assert UploadBudget.take_headers(budget, [{"ab", "cdef"}]) == {:error, :upload_too_large}
    assert {:ok, spent} = UploadBudget.take_headers(budget, [{"ab", "cde"}])
    assert UploadBudget.take_bytes(spent, "") == {:ok, spent}
    assert UploadBudget.take_bytes(spent, "a") == {:error, :upload_too_large}
  end

  test "after 100 files only text may follow" do
    budget = after_parts(100, "a.txt")
    assert {:ok, _} = UploadBudget.take_part(budget, "command", nil)

    for filename <- ["a.txt", ""],
        do: assert(UploadBudget.take_part(budget, "more", filename) == {:error, :too_many_files})
  end

  test "after 1,000 parts nothing may" do
    assert UploadBudget.take_part(after_parts(1_000, nil), "more", nil) ==
             {:error, :too_many_files}
  end

  test "names are UTF-8" do
    for {name, filename} <- [{<<255>>, nil}, {"file", <<255>>}] do
      assert UploadBudget.take_part(UploadBudget.new(), name, filename) ==
               {:error, :malformed_multipart}
    end
  end
end
