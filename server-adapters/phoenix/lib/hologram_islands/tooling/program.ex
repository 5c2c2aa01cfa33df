defmodule HologramIslands.Tooling.Program do
  @moduledoc false
  # A program's standard input is a pipe that closes with the process that ran it, even if the
  # BEAM is killed. That is what ends `holo build --watch` and `holo serve --attached`.

  @spec find(String.t()) :: {:ok, Path.t()} | {:error, String.t()}
  def find(name) do
    if path = System.find_executable(name) do
      {:ok, path}
    else
      {:error,
       "There is no `#{name}` on PATH. Install Node 20.19 or later, with npm. " <>
         "For a Docker image, `mix holo.install --only docker` adds it to the Dockerfile."}
    end
  end

  @doc "Shows the program's output as it comes, and gives its exit status."
  @spec run([String.t()], keyword()) :: non_neg_integer()
  def run([program | args], options) do
    options = [into: IO.stream(:stdio, :line), stderr_to_stdout: true] ++ options
    {_stream, status} = System.cmd(program, args, options)
    status
  end
end
