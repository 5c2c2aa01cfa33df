import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { loadIslands } from "hologram-islands/testing";
import { expect, test, vi } from "vitest";
import { docFiles } from "../../support/doc-files.ts";
import { componentSource, repository, writeProject } from "../../support/project.ts";
import { typeErrors } from "../../support/type-check.ts";

const root = writeProject({
  "islands/box.ts": componentSource(
    `{@label}:{@n}{%if @open}<Inner cid="inner" />{/if}<slot />`,
    `props: { label: prop.string({ default: "" }) },
    state: { n: 0, open: true },
    init: (_, c) => c.putState("n", -1),
    serverInit: (_, c, s) => (s.locals.away ? s.putRedirect("/login") : c.putContext("theme", "dark")),
    actions: {
      add: async (_, c) => c.putState("n", c.state.n + 1),
      later: (_, c) => c.putAction({ name: "add", delay: 100 }),
      close: (_, c) => c.putState("open", false).putAction({ name: "bye", target: "other" }),
      loop: (_, c) => c.putAction("loop"),
    },
    commands: {
      boom() { throw new Error("no database"); },
      count: (_, s) => s.putCookie("n", s.getCookie("n", 0) + 1).pushState({ n: s.getCookie("n", 0) }),
    },`,
    `const Inner = component({
      props: { theme: prop.string({ fromContext: "theme" }) },
      state: { code: "" },
      middleware: [(s) => s.putStatus(403)],
      actions: { command_failed: ({ error }, c) => c.putState("code", error.code) },
      commands: { guarded: (_, s) => s },
      template: holo\`<i>{@theme}{@code}</i>\`,
    });`,
  ),
  "islands/notes.ts": componentSource(
    "{@size}/{@seen}",
    `stores: { notes }, state: { seen: -1 }, derived: { size: ({ notes }) => notes.length },
    actions: {
      look: (_, c) => c.putState("seen", c.derived.size + c.stores.notes.length),
      write: (_, c) => c.putRecord(notes, { id: 1 }),
    },`,
    `import { store } from "hologram-islands"; const notes = store({ name: "notes" });`,
  ),
  "islands/post.ts": `import { page, holo } from "hologram-islands";
    export default page({ route: "/posts/:id", template: holo\`Post {@id}\` });`,
  "islands/basket.ex": `defmodule Shop.Basket do
  use Hologram.Component
  def init(_props, component, server), do: put_state(component, count: get_session(server, :count, 0), last: {:none, 1.0})
  def action(:add, %{by: by}, component) do
    count = component.state.count + by
    component |> put_state(:count, count) |> put_event("changed", count: count) |> put_command(:save, count: count, how: :fast)
  end
  def action(:saved, %{result: {:ok, price}}, component), do: put_state(component, :last, {:saved, price * 2})
  def command(:save, %{count: count, how: :fast}, server) do
    server |> put_session(:count, count) |> put_action(:saved, result: {:ok, 2.0})
  end
  def template, do: ~HOLO"<p>{@count} {inspect(@last)}</p>"
end`,
});
const { render } = await loadIslands(join(root, "islands"));

test("the manual's example passes in a vitest with no set-up, and is typed", () => {
  const folder = writeProject({
    ...docFiles("testing.md"),
    "vitest.config.mjs": "export default {};",
    "wrong.ts": `import { loadIslands } from "hologram-islands/testing";
      import type Likes from "./islands/likes.ts";
      const { render } = await loadIslands();
      // @ts-expect-error
      const likes = await render<typeof Likes>("holo-likes", { step: "2" });
      // @ts-expect-error
      likes.state.cuont;`,
    "tsconfig.json": JSON.stringify({
      compilerOptions: {
        strict: true,
        module: "nodenext",
        noEmit: true,
        skipLibCheck: true,
        allowImportingTsExtensions: true,
      },
    }),
  });
  const vitest = join(repository, "node_modules/vitest/vitest.mjs");
  expect(execFileSync(process.execPath, [vitest, "run"], { cwd: folder, encoding: "utf8" })).toContain(
    "1 passed",
  );
  expect(typeErrors(folder)).toBe("");
}, 90_000);

test("runs an Elixir component, whose terms survive every crossing", async () => {
  const basket = await render("holo-basket", {}, { session: { count: 2 } });
  expect(basket.html).toBe("<p>2 {:none, 1.0}</p>");
  await basket.action("add", { by: 3 });
  expect(basket.html).toBe("<p>5 {:saved, 4.0}</p>");
  expect(basket.events).toEqual([{ name: "changed", detail: { count: 5 } }]);
  expect(basket.session).toEqual({ count: 5 });
});

test("follows children, context, props, slots and outside targets", async () => {
  const box = await render("holo-box", { label: "a" }, { children: "<b>!</b>" });
  await box.child("inner").command("guarded");
  expect(box.html).toBe("a:0<i>darkhalted</i><b>!</b>");
  await box.setProps({ label: "b" });
  await box.action("close");
  expect(box.text).toBe("b:0!");
  expect(box.outgoing).toMatchObject([{ kind: "action", name: "bye", target: "other" }]);
  expect(() => box.child("inner")).toThrow('No component has the cid "inner"');
});

test("starts a bare tag with init, and shows a page", async () => {
  expect((await render("holo-box", {}, { bare: true, context: { theme: "red" } })).text).toBe(":-1red");
  expect((await render("holo-page", { src: "/posts/42" })).text).toBe("Post 42");
});

test("keeps cookies, and runs delayed actions by its own clock", async () => {
  const box = await render("holo-box");
  await Promise.all([box.command("count"), box.command("count"), box.action("later"), box.advance(99)]);
  expect(box.state.n).toBe(1);
  await box.advance(1);
  expect(box.state.n).toBe(2);
});

test("reads a store as empty, and refuses to write one", async () => {
  const notes = await render("holo-notes");
  await notes.action("look");
  expect(notes.text).toBe("0/0");
  await expect(notes.action("write")).rejects.toThrow("putRecord needs a browser's storage");
});

test("says what went wrong", async () => {
  vi.spyOn(console, "error").mockImplementationOnce(() => {});
  const box = await render("holo-box");
  await expect(box.command("boom")).rejects.toThrow(
    '"boom" of <holo-box> failed (command_failed): no database',
  );
  await expect(box.action("ad")).rejects.toThrow("Did you mean add?");
  await expect(box.command("nope")).rejects.toThrow("It has: boom, count.");
  await expect(box.action("loop")).rejects.toThrow("endless chain");
  await expect(render("holo-bx")).rejects.toThrow("There is no island");
  await expect(render("holo-box", { lable: "" })).rejects.toThrow('has no prop "lable"');
  await expect(render("holo-box", {}, { locals: { away: true } })).rejects.toMatchObject({
    location: "/login",
  });
});
