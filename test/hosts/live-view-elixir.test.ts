import { execFile, spawnSync } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { beforeAll, describe, expect, test } from "vitest";
import { repository, writeProject } from "../support/project.ts";
import { open, problems, scriptLiveViews } from "../support/scripted-live-view.ts";
import { expectText, startSite } from "../support/site.ts";

const PACKAGE = join(repository, "server-adapters/phoenix");
const isSkipped = Boolean(spawnSync("elixir", ["--short-version"]).error) && process.env.CI !== "true";

const COMPONENTS = {
  "term.ex": `defmodule App.Term do
    use Hologram.Component
    prop :value, :any, default: :unset
    def init(props, component, _server), do: put_state(component, first: props.value)
  end`,
  "term.holo": "<p>{inspect(@value)}</p><b>{@first}</b><div><slot /></div>",
  "amount.ex": `defmodule App.Amount do
    use Hologram.Component
    prop :name, :string
    prop :value, :integer
    def init(props, component, _server), do: put_state(component, text: props.value + 0)
    def action(:edit, params, component), do: put_state(component, text: params.event.value)
    def action(:form_reset, _params, component), do: put_state(component, text: component.props.value)
  end`,
  "amount.holo": '<input name={@name} value={@text} $change="edit" />',
};

const site = await startSite({
  ...COMPONENTS,
  "rating.ts": `import { component, holo, prop } from "hologram-islands";
    export default component({
      props: { value: prop.integer({ default: 0 }) },
      state: ({ value }) => ({ stars: value }),
      field: { value: ({ stars }) => stars },
      actions: { add: (_, c) => c.putState("stars", c.state.stars + 1) },
      template: holo\`<button type="button" $click="add">{@stars}</button><p><slot /></p>\`,
    });`,
});
const script = await scriptLiveViews(site);

describe.skipIf(isSkipped)("the Mix package's markup in LiveView's client (needs elixir)", () => {
  let written = null;

  beforeAll(async () => {
    const cwd = writeProject(COMPONENTS, "live-view");
    const run = (command, ...args) => promisify(execFile)(command, args, { cwd });
    await run("elixirc", "-o", "ebin", join(PACKAGE, "lib"), "term.ex", "amount.ex");
    const scripts = [
      join(PACKAGE, "test/support/json.exs"),
      join(repository, "test/support/island-markup.exs"),
    ];
    written = JSON.parse((await run("elixir", "-pa", "ebin", "-r", ...scripts)).stdout);
  }, 60_000);

  test("every kind of prop stays live, and one that is dropped has its default", async () => {
    const live = script({ first: written.terms[0][0] });
    const page = await open(live);
    for (const [html, inspected] of written.terms) {
      live.render(html);
      await expectText(page, "#term p").toBe(inspected);
    }
    await expectText(page, "#term b").toBe("first");
    await expectText(page, "#term div i").toBe("child");
    expect(await problems(page)).toEqual([]);
  });

  test("an Elixir component's input is a field, which the server sets through form_reset", async () => {
    const form = (field) => `<form id="f" phx-submit="save">${field}</form>`;
    const live = script({ first: form(written.amounts[0]) });
    const page = await open(live);
    const input = page.locator("#f_amount input:visible");
    await input.fill("7");
    await input.press("Enter");
    await expect.poll(() => live.events[0]?.value).toBe("f%5Bamount%5D=7");
    await expect.poll(() => input.inputValue()).toBe("5");
    live.render(form(written.amounts[1]));
    await expect.poll(() => input.inputValue()).toBe("8");
    expect(await problems(page)).toEqual([]);
  });

  test("a TypeScript field starts from the form's value, and returns to it after a submit", async () => {
    const live = script({
      first: `<form id="f" phx-submit="save">${written.rating}<button id="save"></button></form>`,
    });
    const page = await open(live);
    await page.click("#f_amount button");
    await page.click("#save");
    await expect.poll(() => live.events[0]?.value).toBe("f%5Bamount%5D=4");
    await expectText(page, "#f_amount button").toBe("3");
    expect(await problems(page)).toEqual([]);
  });
});
