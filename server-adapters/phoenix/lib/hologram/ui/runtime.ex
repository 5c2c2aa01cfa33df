defmodule Hologram.UI.Runtime do
  @moduledoc "`<Runtime />` in a layout. The Plug's document has the loader; here it is only a name."
end
