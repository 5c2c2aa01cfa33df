import { beforeAll, expect, test } from "vitest";
import { expectText, startSite } from "../../support/site.ts";

const POINTER_EVENTS = ["mouse_move", "pointer_down", "pointer_move", "pointer_up", "pointer_cancel"];
const TRANSITION_EVENTS = ["transition_run", "transition_start", "transition_end", "transition_cancel"];

const bindings = (events) => events.map((event) => `$${event}="${event}"`).join(" ");

const files = {
  // Shows the last data of each event, as Elixir sees it.
  "events.ex": `defmodule App.Events do
  use Hologram.Component
  def template, do: ~HOLO"""
  <p id="pad" style="position: fixed; left: 100px; top: 200px; width: 90px; height: 90px; margin: 0" ${bindings(POINTER_EVENTS)}></p>
  <input value="plum tree" ${bindings(["focus", "select"])} />
  <p id="fade" ${bindings(TRANSITION_EVENTS)}>x</p>
  {%for {name, event} <- @seen, key: name}<output id={name}>{inspect(event)}</output>{/for}
  """
  def init(_props, component), do: put_state(component, :seen, %{})
  def action(name, %{event: event}, component),
    do: put_state(component, [:seen, name], Map.take(event, [:client_x, :offset_y, :pointer_type, :value]))
end`,
  "draft.ex": `defmodule App.Draft do
  use Hologram.Component
  middleware :stash
  def template, do: ~HOLO"""
  <p>{inspect(@text)} {inspect(@keys)}</p><output>{inspect(@answer)}</output>
  <button id="drop" $click="drop">a</button><button id="count" $click="count">b</button>
  <button id="peek" $click={command: :peek}>c</button>
  <button id="forbid" $click={command: :halt, params: %{status: :forbidden}}>d</button>
  <button id="lose" $click={command: :halt, params: %{status: 404}}>e</button>
  """
  def init(_props, component), do: put_state(component, text: "milk", keys: nil, answer: nil)
  def action(:drop, _params, component), do: delete_state(component, :text)
  def action(:count, _params, component), do: put_state(component, :keys, Enum.sort(Map.keys(component.state)))
  def action(:answer, params, component), do: put_state(component, :answer, params.value)
  def action(:command_failed, params, component), do: put_state(component, :answer, {:failed, params.error.code})
  def stash(server, _options), do: server |> put_stash(:kept, {1, :a}) |> put_stash(:dropped, 2)
  def command(:peek, _params, server) do
    server = delete_stash(server, :dropped)
    put_action(server, :answer, value: [get_stash(server, :kept), get_stash(server, :dropped, :gone)])
  end
  def command(:halt, params, server), do: server |> put_action(:answer, value: :unseen) |> put_status(params.status)
end`,
  "sources.ex": `defmodule App.Slow do
  import Hologram.Component
  def load(n), do: later(n * 2)
  def all(), do: Enum.map([1, 2], fn n -> Task.await(Task.async(fn -> n end)) end)
  def finish(component), do: put_context(component, :tone, "loud")
  defp later(value), do: Task.await(Task.async(fn -> value end))
end
defmodule App.Quick do
  def load(n), do: n + 1
end`,
  "tone.ex": `defmodule App.Tone do
  use Hologram.Component
  prop :tone, :string, from_context: :tone
  def template, do: ~HOLO"<b>{@tone}</b>"
end`,
  "loader.ex": `defmodule App.Loader do
  use Hologram.Component
  def template, do: ~HOLO"""
  <button $click="go">{@counts.all}</button><output>{inspect(@loaded)}</output><App.Tone />
  """
  def init(_props, component), do: put_state(component, sources: [App.Slow, App.Quick], loaded: nil, counts: %{all: 3})
  def action(:go, _params, component) do
    [slow | _] = sources = component.state.sources
    name = :load
    loaded = {Enum.map(sources, &load_from(&1)), slow.all(), apply(slow, name, [1]), function_exported?(slow, :load, 1)}
    component |> put_state(:loaded, loaded) |> slow.finish()
  end
  defp load_from(source), do: source.load(5)
end`,
};

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite(files);
});

test("the mouse and pointers give their places and their type", async () => {
  const page = await site.open("<holo-events></holo-events>");
  const at = { clientX: 110, clientY: 220, bubbles: true };
  const pointers = { down: "mouse", move: "pen", up: "touch", cancel: "" };
  await page.evaluate(
    ([at, pointers]) => {
      const pad = document.getElementById("pad");
      pad.dispatchEvent(new MouseEvent("mousemove", at));
      for (const [name, pointerType] of Object.entries(pointers))
        pad.dispatchEvent(new PointerEvent(`pointer${name}`, { ...at, pointerType }));
    },
    [at, pointers],
  );
  await expectText(page, "#mouse_move").toBe("%{client_x: 110.0, offset_y: 20.0}");
  for (const [name, type] of Object.entries(pointers))
    await expectText(page, `#pointer_${name}`).toBe(
      `%{client_x: 110.0, offset_y: 20.0, pointer_type: ${type ? `:${type}` : "nil"}}`,
    );
});

test("$focus has no data, and $select has the selected text", async () => {
  const page = await site.open("<holo-events></holo-events>");
  await page.locator("input").focus();
  await expectText(page, "#focus").toBe("%{}");
  await page.locator("input").evaluate((input) => input.setSelectionRange(5, 9));
  await expectText(page, "#select").toBe('%{value: "tree"}');
});

test("a transition runs, starts, and is cancelled or ends", async () => {
  const page = await site.open("<holo-events></holo-events>");
  const fade = (transition, opacity) =>
    page.locator("#fade").evaluate(
      (element, style) => {
        element.getBoundingClientRect();
        Object.assign(element.style, style);
      },
      { transition, opacity },
    );
  await fade("opacity 100s", "0");
  await expectText(page, "#transition_start").toBe("%{}");
  expect(await page.locator("#transition_end, #transition_cancel").count()).toBe(0);
  await fade("opacity 1ms", "0.5");
  for (const event of TRANSITION_EVENTS) await expectText(page, `#${event}`).toBe("%{}");
});

test("delete_state removes the key, for the template and for later actions", async () => {
  const page = await site.open("<holo-draft></holo-draft>");
  await expectText(page, "p").toBe('"milk" nil');
  await page.click("#drop");
  await expectText(page, "p").toBe("nil nil");
  await page.click("#count");
  await expectText(page, "p").toBe("nil [:answer, :keys]");
});

test("delete_stash removes one of the values that middleware left", async () => {
  const page = await site.open("<holo-draft></holo-draft>");
  await page.click("#peek");
  await expectText(page, "output").toBe("[{1, :a}, :gone]");
});

test("put_status ends a command with a status, given by name or by number", async () => {
  const page = await site.open("<holo-draft></holo-draft>");
  for (const [button, status] of Object.entries({ "#forbid": 403, "#lose": 404 })) {
    const [response] = await Promise.all([page.waitForResponse(/\/command$/), page.click(button)]);
    expect(response.status()).toBe(status);
    await expectText(page, "output").toBe('{:failed, "halted"}');
  }
});

test("a function of a module in a variable may await, and may put context", async () => {
  const page = await site.open("<holo-loader></holo-loader>");
  await page.click("button");
  await expectText(page, "output").toBe("{[10, 6], [1, 2], 2, true}");
  await expectText(page, "b").toBe("loud");
  await expectText(page, "button").toBe("3");
  expect(await page.errors()).toEqual([]);
});
