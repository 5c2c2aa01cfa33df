defmodule Demo.NotesLayout do
  use Hologram.Component
  alias Hologram.UI.Runtime

  prop :board, :atom
end
