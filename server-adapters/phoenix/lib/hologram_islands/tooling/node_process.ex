defmodule HologramIslands.Tooling.NodeProcess do
  @moduledoc false
  # One run of the sidecar. Its owner gets its lines and its exit status as a port's messages.
  require Logger
  alias HologramIslands.Tooling.Serve

  @spec start(Serve.launch()) :: port()
  def start(%{command: [program | args], env: env}) do
    env = for {name, value} <- env, do: {~c"#{name}", if(value, do: ~c"#{value}", else: false)}
    options = [:binary, :exit_status, :stderr_to_stdout, :hide, line: 8192, args: args, env: env]
    Port.open({:spawn_executable, program}, options)
  end

  @spec log(binary()) :: :ok
  def log(line),
    do: Logger.info(["[sidecar] ", if(String.valid?(line), do: line, else: inspect(line))])

  @doc "Lets it finish its requests for `wait` milliseconds, and then kills it."
  @spec stop(port(), non_neg_integer()) :: :ok
  def stop(port, wait) do
    signal(port, "TERM")
    with :running <- await_exit(port, System.monotonic_time(:millisecond) + wait), do: kill(port)
  end

  @doc "For a process that is stuck, and so would notice neither a signal nor its input closing."
  @spec kill(port()) :: :ok
  def kill(port), do: signal(port, "KILL")

  defp await_exit(port, deadline) do
    receive do
      {^port, {:exit_status, _}} ->
        :ok

      {^port, {:data, {_, line}}} ->
        log(line)
        await_exit(port, deadline)
    after
      max(deadline - System.monotonic_time(:millisecond), 0) -> :running
    end
  end

  # Through the shell, whose `kill` is built in: slim images have no such program.
  defp signal(port, name) do
    with {:os_pid, pid} <- Port.info(port, :os_pid) do
      case :os.type() do
        {:win32, _} -> :os.cmd(~c"taskkill /F /PID #{pid}")
        _ -> :os.cmd(~c"kill -#{name} #{pid}")
      end
    end

    :ok
  end
end
