defmodule HologramIslands.Log do
  @moduledoc false
  # Runs handlers, and logs what became of them.
  require Logger
  alias HologramIslands.Log.Filter
  alias HologramIslands.Protocol.{CommandRequest, Response, Versioning}
  alias HologramIslands.{Telemetry, Visitor}

  @doc "`run` gives the reply and the session. If it fails, the session stays as it was."
  @spec command(CommandRequest.t(), Visitor.t(), (() -> {Response.t(), map()})) ::
          {Response.t(), map()}
  def command(%{params: params} = command, visitor, run) do
    what = "The command #{command.name} of #{inspect(command.module)}"
    failed = {Response.command_failed(Versioning.receipt(command.protocol)), visitor.session}

    shown =
      command
      |> Map.take([:module, :component, :name, :id])
      |> Map.merge(%{params: Filter.params(params), user_id: visitor.identity.user_id})

    started = System.monotonic_time(:microsecond)

    {response, _} =
      result = attempt(what, params, failed, fn -> Telemetry.command(shown, run) end)

    took = Float.round((System.monotonic_time(:microsecond) - started) / 1000, 1)

    Logger.debug(
      "#{what} answered #{response.status} in #{took}ms\n  Parameters: #{inspect(shown.params)}"
    )

    result
  end

  @doc "If the handler fails, that is logged, less what `params` has to hide, and `fallback` is the result."
  @spec attempt(String.t(), map(), result, (() -> result)) :: result when result: term()
  def attempt(what, params, fallback, handler) do
    handler.()
  catch
    kind, reason ->
      if Process.get({__MODULE__, :raising?}), do: :erlang.raise(kind, reason, __STACKTRACE__)
      Logger.error("#{what} failed:\n" <> Filter.failure(kind, reason, __STACKTRACE__, params))
      fallback
  end

  @doc "Within `run`, a handler's failure reaches the caller, as a test wants."
  @spec raising((() -> result)) :: result when result: term()
  def raising(run) do
    Process.put({__MODULE__, :raising?}, true)
    run.()
  after
    Process.delete({__MODULE__, :raising?})
  end

  @doc "For a fault in the set-up, which every request would report. The message must hold nothing of a request's."
  @spec once(Logger.level(), String.t()) :: :ok
  def once(level, message) do
    unless :persistent_term.get({__MODULE__, message}, false) do
      :persistent_term.put({__MODULE__, message}, true)
      Logger.log(level, message)
    end

    :ok
  end
end
