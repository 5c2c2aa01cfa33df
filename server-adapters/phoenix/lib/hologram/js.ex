defmodule Hologram.JS do
  @moduledoc """
  JavaScript interop, which works in the browser only. Here `set/3` and `delete/2` give their receiver,
  and the rest give `:ok`.
  """

  defmacro __using__(_options) do
    quote do
      import Hologram.JS, only: [js_import: 1, js_import: 2, sigil_JS: 2]
      alias Hologram.JS
    end
  end

  defmacro js_import(options), do: bind(nil, options)
  defmacro js_import(export, options), do: bind(export, options)

  defmacro sigil_JS(code, _modifiers), do: quote(do: Hologram.JS.exec(unquote(code)))

  defp bind(export, options),
    do: quote(do: Hologram.JS.__bind__(__MODULE__, unquote(export), unquote(options)))

  @doc false
  def __bind__(module, export, options) do
    Keyword.fetch!(options, :from)
    name = options[:as] || export || raise ArgumentError, "A default js_import needs :as."
    bound = Module.get_attribute(module, :hologram_js_imports, [])
    if name in bound, do: raise(ArgumentError, "js_import binds #{inspect(name)} twice.")
    Module.register_attribute(module, :hologram_js_imports, [])
    Module.put_attribute(module, :hologram_js_imports, [name | bound])
  end

  def set(receiver, _property, _value), do: receiver
  def delete(receiver, _property), do: receiver

  def call(_function, _arguments), do: ok()
  def call(_receiver, _method, _arguments), do: ok()
  def new(_class, _arguments \\ []), do: ok()
  def get(_receiver, _property), do: ok()
  def typeof(_value), do: ok()
  def instanceof(_value, _class), do: ok()
  def eval(_expression), do: ok()
  def exec(_code), do: ok()
  def dispatch_event(_target, _type_or_name, _name_or_options \\ [], _options \\ []), do: ok()

  # Hidden from type inference, which would otherwise warn wherever an action uses a result.
  defp ok, do: Process.get(__MODULE__, :ok)
end
