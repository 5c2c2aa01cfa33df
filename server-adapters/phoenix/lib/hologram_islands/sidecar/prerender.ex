defmodule HologramIslands.Sidecar.Prerender do
  @moduledoc false
  # Asks the sidecar for an island's HTML.
  require Logger
  alias HologramIslands.{Config, Identity, Telemetry}
  alias HologramIslands.Protocol.{JSON, Markup, Request, Signature, Tagged}
  alias HologramIslands.Sidecar.HTTP

  # After a timeout this process stops asking for a while, so that a page of many islands waits once.
  @pause 1_000

  @typedoc "`personal?` is false only if the sidecar says that the island made no use of the visitor."
  @type rendered :: %{html: String.t(), cookies: [String.t()], personal?: boolean()}

  @doc "The island as `html/3` takes it."
  @spec island(String.t(), Markup.attributes(), String.t()) :: map()
  def island(tag, attributes, children) do
    # As the browser will read them from `data-props`, so that both draw the same.
    {:ok, props} = JSON.decode(attributes["data-props"])
    {cid, attributes} = Map.pop(attributes, "cid")
    island = %{component: tag, props: props, cid: cid, attributes: attributes, children: children}
    Map.reject(island, fn {_, value} -> value in [nil, ""] end)
  end

  @doc "Cookies that earlier islands of the page set come first, so that they all share one session."
  @spec visitor_headers(Request.t(), [String.t()]) :: Request.headers()
  def visitor_headers(request, cookie_lines) do
    fresh = for line <- Enum.reverse(cookie_lines), do: hd(String.split(line, ";"))
    cookies = fresh ++ List.wrap(Request.header(request, "cookie"))
    [{"cookie", Enum.join(cookies, "; ")} | Request.forwarding_headers(request)]
  end

  @doc "The HTML is empty if middleware refused the visitor. `cookies` are `Set-Cookie` lines."
  @spec html(map(), Request.headers(), map(), Identity.t()) :: {:ok, rendered()} | :error
  def html(island, headers, locals, identity \\ %Identity{}) do
    Telemetry.render(%{kind: :prerender, module: nil, component: island.component}, fn ->
      ask(island, [{"x-holo-host", Signature.sign("render", locals, identity)} | headers])
    end)
  end

  defp ask(island, headers) do
    with false <- now() < Process.get({__MODULE__, :paused_until}, now()),
         {:ok, response} <- post(JSON.encode!(Tagged.encode(island)), headers),
         {200, {:ok, %{"html" => html} = reply}} when is_binary(html) <-
           {response.status, JSON.decode(response.body)} do
      cookies = for {"set-cookie", line} <- response.headers, do: line

      {:ok,
       %{html: html, cookies: cookies, personal?: reply["personal"] != false or cookies != []}}
    else
      true ->
        :error

      failure ->
        if failure == {:error, :timeout},
          do: Process.put({__MODULE__, :paused_until}, now() + @pause)

        Logger.warning(
          "The Hologram sidecar did not render #{island.component}: #{inspect(failure)}"
        )

        :error
    end
  end

  defp post(body, headers) do
    deadline = now() + Config.render_timeout()
    time_left = fn -> max(deadline - now(), 0) end

    own = [
      {"content-type", "application/json"},
      {"content-length", "#{byte_size(body)}"}
    ]

    with {:ok, socket} <- HTTP.open("POST", "/hologram/html", own ++ headers, time_left.()),
         _ = HTTP.write(socket, body),
         {:ok, response} <- HTTP.response(socket, "POST", time_left) do
      {:ok,
       %{
         response
         | body: if(is_binary(response.body), do: response.body, else: Enum.join(response.body))
       }}
    end
  rescue
    error in HTTP.BrokenReply -> {:error, error.reason}
  end

  defp now, do: System.monotonic_time(:millisecond)
end
