defmodule Test.Source do
  @moduledoc """
  Compiles components on any Elixir. 1.14 cannot read a sigil of several letters, so there each is read as
  one letter and renamed, which gives the very code that later releases parse.
  """

  def compile(text, file \\ "nofile") do
    code =
      if Version.match?(System.version(), ">= 1.15.0-dev") do
        Code.string_to_quoted!(text)
      else
        text
        |> String.replace(["~HOLO", "~JS"], &String.slice(&1, 0, 2))
        |> Code.string_to_quoted!()
        |> Macro.prewalk(fn
          {:sigil_H, meta, parts} -> {:sigil_HOLO, meta, parts}
          {:sigil_J, meta, parts} -> {:sigil_JS, meta, parts}
          code -> code
        end)
      end

    Keyword.keys(Code.compile_quoted(code, file))
  end

  def fixture(name) do
    path = Path.expand("../fixtures/#{name}", __DIR__)
    compile(File.read!(path), path)
  end
end
