defmodule HologramIslands.Install.Formatter do
  @moduledoc false
  # Formats a file's text as the project's `mix format` will.

  @spec format(Path.t(), binary()) :: binary()
  def format(path, text) do
    if Path.extname(path) in ~w(.ex .exs .heex), do: apply_rules(path, text), else: text
  rescue
    # A broken plugin or .formatter.exs must not stop the installation.
    _ -> text
  end

  @doc "Mix would go on using the rules that it read in the same second as our edit to them."
  @spec forget_rules() :: term()
  def forget_rules, do: File.rm(Path.join(Mix.Project.manifest_path(), "cached_dot_formatter"))

  defp apply_rules(path, text) do
    {format, options} = Mix.Tasks.Format.formatter_for_file(path)

    # Our rule for the router's line comes with an edit to .formatter.exs that is not written yet.
    if text =~ "import HologramIslands.Router" do
      rules = [{:hologram, 2} | options[:locals_without_parens] || []]

      IO.iodata_to_binary([
        Code.format_string!(text, [locals_without_parens: rules] ++ options),
        ?\n
      ])
    else
      format.(text)
    end
  end
end
