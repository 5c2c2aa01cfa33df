defmodule Hologram.Middleware do
  @moduledoc "`use Hologram.Middleware`, then define `call/2` or list other `middleware`."
  alias Hologram.Server
  alias HologramIslands.Beam.{Declarations, Fields}

  @callback call(Server.t(), options :: keyword()) :: Server.t()

  defmacro __using__(_options) do
    quote do
      @behaviour Hologram.Middleware
      @before_compile Hologram.Middleware
      Module.register_attribute(__MODULE__, :hologram_middleware, accumulate: true)

      import Hologram.Component, only: [put_action: 2, put_action: 3]
      import Hologram.Server
      import Declarations, only: [middleware: 1, middleware: 2]
      alias Hologram.Component.Action
      alias Hologram.{Middleware, Server}
    end
  end

  defmacro __before_compile__(env) do
    composite? = Module.get_attribute(env.module, :hologram_middleware) != []

    cond do
      not composite? ->
        nil

      # Silently dropping either would leave a gate open.
      Module.defines?(env.module, {:call, 2}) ->
        raise ArgumentError, "#{inspect(env.module)} has both call/2 and middleware. Keep one."

      true ->
        quote do
          @impl Hologram.Middleware
          def call(server, _options),
            do: Hologram.Middleware.run(server, unquote(Declarations.chain(env.module)))
        end
    end
  end

  @doc false
  @spec run(Server.t(), [{(Server.t(), keyword() -> Server.t()), keyword()}]) :: Server.t()
  def run(%Server{status: nil} = server, [{step, options} | rest]) do
    given = Fields.track(server)

    case step.(given, options) do
      %Server{} = server -> run(Fields.settle(server, given), rest)
      _ -> raise "The middleware #{inspect(step)} must return the server that it was given."
    end
  end

  def run(server, _chain), do: server
end
