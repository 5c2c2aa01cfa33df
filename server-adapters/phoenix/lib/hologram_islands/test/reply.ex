defmodule HologramIslands.Test.Reply do
  @moduledoc """
  What a command answered. A component's keys are atoms, and a command module's are strings.

    * `state`: what it pushed
    * `actions`: maps with `name`, an atom, and `params`, `target` and `delay`
    * `page`: where it navigates, or middleware redirects
    * `status`; `error`: `nil`, or a map with `code`, an atom, `message` and perhaps `issues`
    * `session`: as it now stands; `cookies`: the values of those that it set, by name
    * `conn`: the connection, after `HologramIslands.Test.post_command/5`
  """
  alias HologramIslands.Beam.Wire
  alias HologramIslands.Protocol.{Cookies, JSON, Tagged}

  @derive {Inspect, except: [:conn]}
  defstruct [:status, :error, :page, :conn, state: %{}, actions: [], session: %{}, cookies: %{}]
  @type t :: %__MODULE__{}

  @doc false
  def new(command, %{status: status} = response, session) do
    body =
      case JSON.decode(response.body || "") do
        {:ok, %{} = body} ->
          body

        _ ->
          raise "The command was answered with status #{status}, and not by Hologram. Is it mounted at this path?"
      end

    cookies = for {"set-cookie", line} <- response.headers, do: hd(String.split(line, ";"))

    %__MODULE__{
      status: status,
      error: error(body["error"]),
      page: body["page"] || body["error"]["page"],
      state: read(command, body["state"] || %{}),
      actions: Enum.map(body["actions"] || [], &action(command, &1)),
      session: session,
      cookies: Cookies.parse(Enum.join(Enum.reverse(cookies), "; "))
    }
  end

  defp error(nil), do: nil

  defp error(error) do
    known = %{code: String.to_atom(error["code"]), message: error["message"]}

    issues =
      for issue <- error["issues"] || [], do: %{path: issue["path"], message: issue["message"]}

    if error["issues"], do: Map.put(known, :issues, issues), else: known
  end

  defp action(command, action) do
    params = read(command, action["params"] || %{})

    %{
      name: String.to_atom(action["name"]),
      params: params,
      target: action["target"],
      delay: action["delay"] || 0
    }
  end

  defp read(%{component?: false}, json), do: with({:ok, term} <- Tagged.decode(json), do: term)

  # A reply may hold any struct, though a request may not.
  defp read(%{app: %{registry: registry}}, json) do
    modules = for {module, _file} <- :code.all_loaded(), do: module

    with {:ok, term} <- Wire.decode(json, %{registry | structs: modules ++ registry.structs}),
         do: term
  end
end
