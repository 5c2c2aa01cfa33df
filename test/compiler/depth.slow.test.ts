import { createServer } from "hologram-islands/server";
import { expect, test } from "vitest";
import { SECRET } from "../support/commands.ts";
import { buildFailure, buildIslands, componentSource } from "../support/project.ts";

const nest = (before, middle, after, depth) => before.repeat(depth) + middle + after.repeat(depth);

const typescript = (template, code = "0") => ({
  "deep.ts": componentSource(template, "state: { list: [1] },", `const value = ${code};`),
});
const elixir = (template, code = "0") => ({
  "deep.ex": `defmodule Deep do
  use Hologram.Component
  def value, do: ${code}
  def template do
    ~HOLO"""
    ${template}
    """
  end
end
`,
});

async function render(files) {
  const app = await (await buildIslands(files)).loadApp();
  return (await createServer(app, { secret: SECRET }).render("holo-deep")).html;
}

async function expectTooDeep(files) {
  const { diagnostics } = await buildFailure(files);
  expect(diagnostics).toMatchObject([
    { code: "nested_too_deeply", file: expect.stringMatching(/deep\.(ts|ex)$/), line: expect.any(Number) },
  ]);
  expect(diagnostics[0].message).toMatch(/may nest \d+ levels/);
}

test.each([
  ["elements", (depth) => typescript(nest("<div>", '<b class="a">core</b>', "</div>", depth - 1))],
  ["conditions", (depth) => typescript(nest("{%if !@list}{%else}", "core", "{/if}", depth))],
  ["loops", (depth) => typescript(nest("{%for n <- @list}", "core", "{/for}", depth))],
  ["a loop's clauses", (depth) => typescript(`{%for n <- @list${", n".repeat(depth - 1)}}core{/for}`)],
  ["Elixir's elements", (depth) => elixir(nest("<div>", "core", "</div>", depth))],
  ["Elixir's conditions", (depth) => elixir(nest("{%if value()}", "core", "{/if}", depth))],
])("%s nest 500 deep, and no deeper", async (_, files) => {
  expect(await render(files(500))).toContain("core");
  await expectTooDeep(files(501));
  await expectTooDeep(files(5000));
});

test("blocks in an attribute have the same limit", () =>
  expectTooDeep(typescript(`<p class="${nest("{%if @list}", "a", "{/if}", 5000)}"></p>`)));
