defmodule Demo.NotesPage do
  use Hologram.Page
  alias Demo.{Notes, NotesPage}
  alias Hologram.UI.Link

  @boards [:ideas, :bugs]

  route "/notes/:board"
  param :board, :atom
  layout Demo.NotesLayout
  middleware :identify

  def identify(server, _options), do: put_stash(server, :author, get_session(server, :name, "guest"))

  def init(%{board: board}, component, server) when board in @boards do
    put_state(component, notes: Notes.list(board), author: get_stash(server, :author), draft: "")
  end

  def init(_params, _component, server), do: put_status(server, :not_found)

  def action(:type, params, component), do: put_state(component, :draft, params.event.value)

  def action(:post, params, component) do
    component
    |> put_command(:add, board: params.board, text: component.state.draft)
    |> put_state(:draft, "")
  end

  def action(:added, params, component), do: put_state(component, :notes, params.notes)

  def command(:add, %{board: board, text: text}, server) when board in @boards and is_binary(text) do
    Notes.add(board, get_stash(server, :author), text)
    put_action(server, :added, notes: Notes.list(board))
  end
end
