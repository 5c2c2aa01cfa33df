defmodule HologramIslands.Repeats.Key do
  @moduledoc false
  # When two commands are the same one. An id alone must never fetch another visitor's reply.
  alias HologramIslands.{Identity, Visitor}
  alias HologramIslands.Protocol.Request

  @type t :: {:ordinary | :durable, binary()}

  @shortest_id 16

  @doc "Takes the command's JSON and its files. Gives `nil` for one that is not to be remembered."
  @spec of(map(), map(), Visitor.t()) :: t() | nil
  def of(%{"id" => id} = json, files, %{request: request, identity: identity})
      when is_binary(id) and byte_size(id) >= @shortest_id do
    user = identity.user_id && Identity.text(identity.user_id)
    place = {request.host, request.path}

    # Between a durable command's attempts the cookies may change, and with a new secret its owner's name.
    if json["owner"] != nil do
      {:durable, digest({place, user, if(user, do: Map.delete(json, "owner"), else: json)})}
    else
      credentials = Enum.map(~w(cookie authorization), &Request.header(request, &1))

      uploads =
        Map.new(files, fn {name, file} ->
          {name, {file.filename, digest(File.read!(file.path))}}
        end)

      {:ordinary, digest({place, user, credentials, json, uploads})}
    end
  end

  def of(_json, _files, _visitor), do: nil

  defp digest(term), do: :crypto.hash(:sha256, :erlang.term_to_binary(term, [:deterministic]))
end
