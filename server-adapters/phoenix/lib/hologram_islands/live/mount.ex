defmodule HologramIslands.Live.Mount do
  @moduledoc false
  # An island from its first render to its last: the content is made once, and the attributes each time.
  alias HologramIslands.Protocol.Markup

  @enforce_keys [:tag, :attributes, :start]
  defstruct [:tag, :attributes, :start, stand_ins: "", children?: false]

  @typedoc "What `init/3` or the sidecar gave. `:bare` starts in the browser."
  @type content :: {:snapshot, String.t()} | {:rendered, String.t(), String.t()} | :bare

  @typedoc "`start` gives `nil` for a visitor who is refused."
  @type t :: %__MODULE__{
          tag: String.t(),
          attributes: Markup.attributes(),
          start: (() -> content() | nil),
          stand_ins: String.t(),
          children?: boolean()
        }

  @typedoc "The host's children, if they are to be written, go after `open`."
  @type pieces :: %{open: String.t(), children?: boolean(), inner: String.t(), close: String.t()}

  @slot_edge "<template data-holo-slot></template>"

  @doc "A refusal is not kept: nothing was mounted, and other props may be let in."
  @spec content(t(), content() | nil) :: content() | nil
  def content(mount, kept), do: kept || mount.start.()

  @doc "The content in the sidecar's HTML, which is empty for a visitor who is refused."
  @spec rendered(String.t(), Markup.attributes()) :: content() | nil
  def rendered("", _attributes), do: nil

  def rendered(html, attributes) do
    {added, inner} = Markup.split(html, attributes)
    {:rendered, added, inner}
  end

  @doc "`inner` stays the same from render to render, so that a patch need not send it again."
  @spec pieces(t(), content()) :: pieces()
  def pieces(mount, content) do
    {open, close} = Markup.tags(mount.tag, mount.attributes)

    case content do
      {:rendered, added, inner} ->
        open = String.replace_suffix(open, ">", added <> ">")
        # The sidecar writes stand-ins of its own, but none for an empty field.
        stand_ins =
          if inner =~ ~r/<(input|select|textarea)\s[^>]*\bname=/, do: "", else: mount.stand_ins

        %{open: open, children?: false, inner: inner, close: stand_ins <> close}

      # Beside a snapshot, only what stands between two edges counts as the slot's.
      {:snapshot, script} ->
        edge = if mount.children?, do: @slot_edge, else: ""

        %{
          open: open <> edge,
          children?: true,
          inner: edge <> script,
          close: mount.stand_ins <> close
        }

      :bare ->
        %{open: open, children?: true, inner: "", close: mount.stand_ins <> close}
    end
  end

  @doc """
  Whether LiveView itself is rendering the caller. Only then can it hold a LiveComponent: a controller's template is
  turned into text, and so may a part of a LiveView's be. Nothing but the stack tells these apart.
  """
  @spec in_live_view?(Exception.stacktrace()) :: boolean()
  def in_live_view?(stacktrace) do
    caller = Enum.find(stacktrace, &String.starts_with?("#{elem(&1, 0)}", "Elixir.Phoenix."))
    match?({Phoenix.LiveView.Diff, _, _, _}, caller)
  end
end
