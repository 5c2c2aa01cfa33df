defmodule HologramIslands.Commands do
  @moduledoc """
  Answers one component's commands. Only those in `:commands` can be called, and the keys of `params`
  are strings. `HologramIslands.Server` is imported.

      use HologramIslands.Commands, component: "holo-counter", commands: [:save]

      def command(:save, %{"count" => count}, server), do: put_session(server, :count, count)
  """
  alias HologramIslands.Server

  @callback command(name :: atom(), params :: map(), Server.t()) :: Server.t()

  @doc "Runs before each command. `put_status/2` or `put_page/2` keeps the command from running."
  @callback middleware(Server.t()) :: Server.t()

  defmacro __using__(options) do
    quote do
      @behaviour HologramIslands.Commands
      import HologramIslands.Server

      @doc false
      def __hologram_commands__ do
        names = unquote(Keyword.fetch!(options, :commands))
        {unquote(Keyword.fetch!(options, :component)), Map.new(names, &{Atom.to_string(&1), &1})}
      end

      def middleware(server), do: server
      defoverridable middleware: 1
    end
  end
end
