// What ships follows from what a program does, and never from how it is written.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { buildIslands, clientText, componentSource } from "../support/project.ts";

/** The runtime's modules in a production build, as its source maps list them. */
function modulesIn(out) {
  const maps = readdirSync(join(out, "client")).filter((name) => name.endsWith(".map"));
  const sources = maps.flatMap((name) => JSON.parse(readFileSync(join(out, "client", name), "utf8")).sources);
  return [...new Set(sources.flatMap((path) => path.match(/(?:elements|bridge)\/.*/) ?? []))].sort();
}

const modulesOf = async (files) => modulesIn((await buildIslands(files)).out);
const featuresIn = (modules) => [
  ...new Set(modules.flatMap((path) => path.match(/(?<=features\/)[^/]+/) ?? [])),
];
const featuresOf = async (files) => featuresIn(await modulesOf(files));

const BUTTON = '<button $click="go">{@n}</button>';
const island = (options, preamble = "", template = BUTTON) => ({
  "one.ts": componentSource(template, `state: { n: 0 }, ${options}`, preamble),
});
const withAction = (action, preamble?) => island(`actions: { go: ${action} },`, preamble);
const withCommand = (command, preamble?) =>
  island(`commands: { ask: ${command} },`, preamble, "<button $click={command: :ask}>{@n}</button>");

const elixir = (body) => ({
  "one.ex": `defmodule One do
  use Hologram.Component
  def template, do: ~HOLO"""
  <button $click="go">go</button>
  """
  ${body}
end`,
});

const WORDS =
  `durable: true, "holo:pending", server.instanceId, server.instance_id, putSubscription, put_subscription,
  putContext, put_context, fromContext, from_context, putPage, put_page, putEvent, shadow: true, hx-get, cid: @cid`.replace(
    /\s+/g,
    " ",
  );

/** Each row is one program in several spellings, and the features that it needs. */
const PROGRAMS = {
  "an action that only sets state": [
    [],
    withAction('(_params, component) => component.putState("n", 1)'),
    withAction(`(server, durable) => /* ${WORDS} */ durable\n  .putState(\n'n', 1)`, `// ${WORDS}`),
    withAction(
      '(_p, c) => set(c, "n")',
      "function set(target, key) { return target.putState({ [key]: 1 }); }",
    ),
    island(
      'actions: { go: (_p, c) => c.putState("n", 1) },',
      "",
      `<button $click="go">{@n /* ${WORDS} */}</button>`,
    ),
  ],
  "a command that reads the tab's id": [
    ["effects", "realtime"],
    withCommand('(_params, server) => server.putAction("got", { id: server.instanceId })'),
    withCommand('(_p, srv) => srv.putAction("got", { id: srv.instanceId })'),
    withCommand('(_p, s) => s.putAction("got", { id: s /* tab */\n ["instanceId"] })'),
    withCommand('(_p, s) => { const { instanceId: id } = s; return s.putAction("got", { id }); }'),
    withCommand('(_p, s) => s.putAction("got", { id: tab(s) })', "const tab = (visit) => visit.instanceId;"),
  ],
  "a command whose params have such names": [
    ["effects"],
    withCommand('(params, server) => server.putAction("got", { id: params.id })'),
    withCommand('(server, s) => s.putAction("got", { id: server.instanceId })'),
  ],
  "an event for the host": [
    ["effects", "host-events"],
    withAction('(_params, component) => component.putEvent("went")'),
    withAction('async (_p, c) => { const same = await c; return same["putEvent"]("went"); }'),
    {
      ...withAction("tell", 'import { tell } from "./tell.ts";'),
      "tell.ts": 'export const tell = (_params, it) => it.putEvent("went");',
    },
  ],
  "a durable command": [
    ["effects", "offline"],
    ...[
      "{command: :ask, durable: true}",
      "{ /* keep */ command /* it */ : :ask,\n 'durable': true }",
      "{// keep it\n command: :ask, durable: true}",
    ].map((binding) =>
      island("commands: { ask: (_p, s) => s },", "", `<button $click=${binding}>{@n}</button>`),
    ),
  ],
  "an Elixir action that only sets state": [
    [],
    elixir("def action(:go, _params, component), do: put_state(component, :n, 1)"),
    elixir(
      `# ${WORDS}\n  def action(:go, _p, server) do\n    server\n    # ${WORDS}\n    |> put_state(:n, 1)\n  end`,
    ),
  ],
};

describe.each(Object.entries(PROGRAMS))("%s", (_name, [features, ...spellings]) => {
  test("ships the same modules in every spelling, and only the features that it needs", async () => {
    const [first, ...others] = await Promise.all(spellings.map(modulesOf));
    expect(featuresIn(first)).toEqual(features);
    expect(others).toEqual(others.map(() => first));
  });
});

test("a mixin's actions count as the component's", async () => {
  const files = island(
    "mixins: [tells],",
    'const tells = { actions: { go: (_p, c) => c.putEvent("went") } };',
  );
  expect(await featuresOf(files)).toEqual(["effects", "host-events"]);
});

test.each([
  ["given to a global", "(_p, s) => globalThis.handle(s)"],
  ["read by a computed name", "(p, s) => s.putAction(s[p.name])"],
  ["put in an object", "(_p, s) => [{ s }][0].s"],
  ["spread", "(_p, s) => s.putAction('got', { ...s })"],
  ["taken from the arguments", "function () { return arguments[1]; }"],
])("a server that is %s is out of sight, so realtime ships", async (_how, command) => {
  expect(await featuresOf(withCommand(command))).toContain("realtime");
});

test("a component that is out of sight ships all that it could ask for", async () => {
  expect(await featuresOf(withAction("(_p, c) => globalThis.handle(c)"))).toEqual(
    expect.arrayContaining(["context", "effects", "host-events", "pages", "state-paths"]),
  );
});

test.each([
  "{%for /* each, */ item /* of */ <- @items, /* by */ key: item}",
  "{%for item <- @items // all, in order\n, key: item}",
  "{%for\n  item\n  <- @items,\n  key : item\n}",
])("comments and line breaks do not change a loop: %j", async (head) => {
  const loop = (start) => ({
    "one.ts": componentSource(`${start}<i>{item}</i>{/for}`, "state: { items: [1, 2] },"),
  });
  const [plain, written] = await Promise.all(
    ["{%for item <- @items, key: item}", head].map((start) => modulesOf(loop(start))),
  );
  expect(plain).toContainEqual(expect.stringContaining("keyed-list"));
  expect(written).toEqual(plain);
});

test("an installed package's components are found however it quotes our name", async () => {
  const { result } = await buildIslands({
    "node_modules/kit/package.json": '{ "name": "kit", "type": "module", "exports": "./index.js" }',
    "node_modules/kit/index.js": componentSource("<b>kit</b>").replaceAll('"', "'"),
    "one.ts": componentSource("<Kit />", "", 'import Kit from "kit";'),
  });
  expect(result.islands.map(({ tag }) => tag)).toEqual(["holo-one"]);
});

test("production shortens the runtime's private names, and none of the user's", async () => {
  const { out } = await buildIslands(
    withAction("(_p, c) => globalThis.handle(c, globalThis.node._blocks, globalThis.node._moving)"),
  );
  const scripts = readdirSync(join(out, "client")).filter((name) => name.endsWith(".js"));
  const code = scripts.map((name) => readFileSync(join(out, "client", name), "utf8")).join("\n");
  expect(code.match(/(?<=\.)_[a-z]\w+/g).sort()).toEqual(["_blocks", "_moving"]);
  expect(clientText(out)).toContain("_bindingOf");
});
