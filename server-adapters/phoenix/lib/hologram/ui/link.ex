defmodule Hologram.UI.Link do
  @moduledoc "`<Link to={Page, id: 1}>` in a template. The browser draws it; here it is only a name."
end
