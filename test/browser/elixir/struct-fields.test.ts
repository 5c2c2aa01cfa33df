import { expect, test } from "vitest";
import { expectText, startSite } from "../../support/site.ts";

/** Each is a build of its own, since any call of the field's helper would bring in the code that it needs. */
async function clickOn(change, markup = "") {
  const site = await startSite({
    "setter.ex": `defmodule App.Setter do
  use Hologram.Component
  def template, do: ~HOLO"""
  <button $click="go">Go</button><output>{@text}</output>${markup}
  """
  def init(_props, component), do: %{component | state: %{text: "waiting"}}
  def action(:go, _params, component), do: ${change}
  def action(:done, _params, component), do: put_in(component.state.text, "done")
end`,
    "tone.ex": `defmodule App.Tone do
  use Hologram.Component
  prop :tone, :string, from_context: :tone
  def template, do: ~HOLO"<b>{@tone}</b>"
end`,
  });
  const page = await site.open("<holo-setter></holo-setter>");
  await page.evaluate(() => addEventListener("saved", () => document.body.append("heard")));
  await page.click("button");
  return page;
}

test("setting next_action runs the action", async () => {
  await expectText(await clickOn("%{component | next_action: %Action{name: :done}}"), "output").toBe("done");
});

test("setting emitted_context reaches a child", async () => {
  const page = await clickOn('put_in(component.emitted_context[:tone], "loud")', "<App.Tone />");
  await expectText(page, "b").toBe("loud");
});

test("setting events fires them", async () => {
  const page = await clickOn('Map.merge(component, %{events: [%{name: "saved", detail: nil}]})');
  await expectText(page, "body").toContain("heard");
});

test("setting next_page navigates", async () => {
  const page = await clickOn('struct(component, next_page: "/elsewhere")');
  await expect.poll(() => page.url()).toContain("/elsewhere");
});
