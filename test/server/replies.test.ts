import { createServer } from "hologram-islands/server";
import { expect, test, vi } from "vitest";
import { firstParams, refusalOf, SECRET, sendCommand } from "../support/commands.ts";
import { buildIslands, clientText, componentSource, writeProject } from "../support/project.ts";
import { typeErrors } from "../support/type-check.ts";

const { loadApp, out } = await buildIslands({
  "schemas.ts": componentSource(
    "<p>schemas</p>",
    `commands: {
      zod: command(Order, seen),
      valibot: command(v.strictObjectAsync({ count: v.pipeAsync(v.number(), v.checkAsync(async (n) => n > 0, "none ordered")) }), seen),
      form: command(z.strictObject({ event: z.object({ email: z.email("no address") }) }), seen),
      optional: command(z.object({ event: z.object({ email: z.email() }).optional() }), seen),
    },`,
    `import { command } from "hologram-islands";
    import * as v from "valibot";
    import { z } from "zod";
    const Order = z.strictObject({ count: z.coerce.number().positive("none ordered"), tags: z.array(z.string()).optional() });
    const seen = (params, server) => server.putAction("seen", params);`,
  ),
  "shell.ts": componentSource("<main><slot /></main>"),
  "post.ts": `import { holo, page, prop } from "hologram-islands";
    import Shell from "./shell.ts";
    export default page({ route: "/posts/:id", params: { id: prop.integer() }, layout: Shell, template: holo\`<p>{@id}</p>\` });`,
  "moves.ts": componentSource(
    "<p>{@a}{@b}</p>",
    `state: { a: 0, b: 0 },
    props: { away: prop.boolean() },
    serverInit: ({ away }, c, server) => away ? server.putPage(Post, { id: 3 }) : [c.putState({ a: 1, b: 1 }), server.pushState("b", 2)],
    middleware: [(server) => {
      const stop = server.request.headers.get("x-stop");
      if (stop) return stop === "page" ? server.putPage(Post, { id: 1 }) : server.putStatus(204);
      return server.putStash("kept", 1).putStash("gone", 1).deleteStash("gone");
    }],
    commands: {
      page: (_, server) => server.putPage(Post, { id: 7 }),
      redirect: (_, server) => server.putRedirect(Post, { id: 8 }),
      push: (_, server) => server.pushState("a", 1).pushState({ a: 2, b: undefined }),
      path: (_, server) => server.pushState(["a", "b"], 1),
      stash: (_, server) => server.putAction("seen", { values: [server.getStash("kept"), server.getStash("gone", "none")] }),
    },`,
    'import Post from "./post.ts";',
  ),
});
const holo = createServer(await loadApp(), { secret: SECRET });
const move = (name, headers?) => sendCommand(holo, { component: "holo-moves", name }, headers);
const order = (name, params) => sendCommand(holo, { component: "holo-schemas", name, params });
const issuesOf = async (name, params) => {
  const response = await order(name, params);
  const { error } = await response.json();
  expect([response.status, error.code]).toEqual([422, "invalid_params"]);
  return error.issues;
};

test("a command's reply carries its page and state", async () => {
  expect((await (await move("page")).json()).page).toBe("/posts/7");
  expect((await (await move("redirect")).json()).page).toBe("/posts/8");
  expect((await (await move("push")).json()).state).toEqual({ a: 2, b: null });
  expect(await firstParams(await move("stash"))).toEqual({ values: [1, "none"] });
  const log = vi.spyOn(console, "error").mockImplementation(() => {});
  expect((await move("path")).status).toBe(500);
  expect(log.mock.calls[0].at(-1).message).toContain("top-level keys only");
  log.mockRestore();
});

test("in serverInit, pushState merges and putPage redirects", async () => {
  expect((await holo.render("holo-moves")).html).toContain("<p>12</p>");
  const { status, headers } = await holo.render("holo-moves", { away: true });
  expect([status, headers.get("location")]).toEqual([302, "/posts/3"]);
});

test("a command that middleware kept from running is never a success", async () => {
  const redirected = await move("push", { "x-stop": "page" });
  expect([redirected.status, (await redirected.json()).error]).toMatchObject([
    403,
    { code: "redirected", page: "/posts/1" },
  ]);
  expect(await refusalOf(await move("push", { "x-stop": "status" }))).toEqual([403, "halted"]);
});

test.each(["zod", "valibot"])(
  "a strict %s schema checks params, and overlooks a binding's event",
  async (name) => {
    const event = { page_x: 1 };
    expect(await firstParams(await order(name, { count: 2, event }))).toEqual({ count: 2 });
    expect(await issuesOf(name, { count: 0, event })).toEqual([{ path: ["count"], message: "none ordered" }]);
    expect(await issuesOf(name, { count: 2, admin: true, event })).toHaveLength(1);
  },
);

test("the handler gets the schema's output, and an event that is declared is checked", async () => {
  expect(await firstParams(await order("zod", { count: "2" }))).toEqual({ count: 2 });
  expect(await issuesOf("zod", { count: 1, tags: ["a", 1] })).toMatchObject([{ path: ["tags", 1] }]);
  const event = { email: "ada@example.test" };
  expect(await firstParams(await order("form", { event }))).toEqual({ event });
  expect(await issuesOf("form", { event: { email: "x" } })).toEqual([
    { path: ["event", "email"], message: "no address" },
  ]);
  expect(await issuesOf("optional", { event: { email: "x" } })).toMatchObject([{ path: ["event", "email"] }]);
});

test("no schema reaches the browser", () => {
  expect(clientText(out)).not.toMatch(/none ordered|~standard|ZodError/);
});

test("a schema types its handler's params", () => {
  const compilerOptions = {
    strict: true,
    module: "nodenext",
    target: "es2023",
    skipLibCheck: true,
    noEmit: true,
  };
  const source = componentSource(
    "<p></p>",
    `commands: {
      zod: command(z.object({ count: z.number() }), (params, server) => {
        // @ts-expect-error: the schema has no such key
        params.total;
        return server.pushState("text", params.count.toFixed());
      }),
      // @ts-expect-error: a string is not a number
      valibot: command(v.object({ name: v.string() }), ({ name }, server) => server.putStatus(name)),
    },`,
    'import { command } from "hologram-islands"; import * as v from "valibot"; import { z } from "zod";',
  );
  expect(
    typeErrors(writeProject({ "tsconfig.json": JSON.stringify({ compilerOptions }), "order.ts": source })),
  ).toBe("");
});
