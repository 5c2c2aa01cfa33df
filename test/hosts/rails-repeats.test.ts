import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { fileTag, uploadInit } from "../support/commands.ts";
import { repository, writeProject } from "../support/project.ts";
import { Client, factsOf, lacksRails, type Started, startLogins } from "../support/rails.ts";

/** It fails as Redis' store does, in silence, or as Solid Cache's does. */
const brokenStore = (failure) => `config.cache_store = Class.new(ActiveSupport::Cache::Store) {
  %i[read_entry write_entry delete_entry].each { |name| define_method(name) { |*, **| ${failure} } }
}.new`;

describe.skipIf(lacksRails)("Rails' commands", () => {
  const apps: Record<string, Started> = {};
  const folder = writeProject({});
  const signIn = (app, id = 1) => new Client(apps[app]).visit(`/enter?id=${id}`);

  beforeAll(async () => {
    const files = `config.cache_store = :file_store, ${JSON.stringify(join(folder, "cache"))}`;
    const stores = {
      null: "",
      files,
      otherProcess: files,
      silent: brokenStore("nil"),
      raising: brokenStore("raise IOError"),
    };
    for (const [name, extra] of Object.entries(stores))
      apps[name] = startLogins("generator", {}, { extra }) as never;
    for (const name of Object.keys(stores)) apps[name] = await apps[name];
  });

  describe("run once", () => {
    test.each([
      ["null", "Rails.cache is not shared"],
      ["files", "Completed 200"],
      ["silent", "Rails.cache failed"],
      ["raising", "Rails.cache failed"],
    ])("with the %s store, and a repeat gets the session and cookies that were lost", async (app, logged) => {
      const ann = await signIn(app);
      const command = { id: crypto.randomUUID() };
      const lost = await ann.copy().command("count", command);
      expect(await ann.command("count", command)).toEqual(lost);
      expect([(await ann.session()).count, ann.cookies.has("counted")]).toEqual([1, true]);
      expect((await (await signIn(app, 2)).command("count", command)).state).not.toEqual(lost.state);
      await expect.poll(() => apps[app].output).toContain(logged);
    });

    test("if durable, under other cookies too, and undo nothing that came later", async () => {
      const ann = await signIn("files");
      const command = { id: crypto.randomUUID(), owner: await ann.owner() };
      const lost = await ann.copy().command("count", command);
      await ann.session({ other: "change" });
      expect(await ann.command("count", command)).toEqual(lost);
      expect(await ann.session()).toMatchObject({ count: 1, other: "change" });
      await ann.command("count");
      const counted = ann.cookies.get("counted");
      expect(await ann.command("count", command)).toEqual(lost);
      expect([(await ann.session()).count, ann.cookies.get("counted")]).toEqual([2, counted]);
    });

    test.each([
      ["null", "null"],
      ["files", "otherProcess"],
    ])("while the first attempt is running, from %s to %s", async (first, second) => {
      const ann = await signIn(first);
      // Cookies are good for both processes, and both are the same host.
      const params = { gate: join(folder, `${first}.gate`), log: join(folder, `${first}.log`) };
      const command = { id: crypto.randomUUID(), params };
      const replies = [first, second, second].map((app) =>
        Object.assign(ann.copy(), { origin: apps[app].origin }).command("slow", command),
      );
      await expect.poll(() => existsSync(params.log)).toBe(true);
      for (const app of [first, second]) await factsOf(apps[app]);
      writeFileSync(params.gate, "");
      const [reply, ...repeats] = await Promise.all(replies);
      expect([reply.status, ...repeats]).toEqual([200, reply, reply]);
      expect(readFileSync(params.log, "utf8")).toMatch(/^\d+\n$/);
    });

    test("if they failed, or their reply is too large to keep", async () => {
      const ann = await signIn("files");
      const command = { id: crypto.randomUUID(), owner: await ann.owner() };
      const twice = async (name) => [await ann.command(name, command), await ann.command(name, command)];
      expect(await twice("crash")).toMatchObject([{ status: 500 }, { status: 500, receipt: command.id }]);
      expect(await twice("large")).toMatchObject([
        { status: 200 },
        { status: 409, error: { code: "already_ran" }, receipt: command.id },
      ]);
      expect((await factsOf(apps.files)).saved).toEqual(["crash", "large"]);
    });

    test("but a refusal that may be lifted is not remembered", async () => {
      const ann = await signIn("null");
      const command = { id: crypto.randomUUID(), owner: await ann.owner() };
      const refusals = [
        ...[200, 401, 408, 429, 503].map((status) => ({ "x-halt": `${status}` })),
        { "x-csrf-token": "old" },
      ];
      const statuses = [];
      for (const headers of [...refusals, {}])
        statuses.push((await ann.command("save", command, headers)).status);
      expect(statuses).toEqual([424, 401, 408, 429, 503, 403, 200]);
    });

    test("and the files hold nothing readable, and are swept", async () => {
      await (await signIn("files")).command("save", { params: { text: "private words" } });
      const kept = join(folder, "cache/hologram_islands/ordinary");
      const entries = () =>
        readdirSync(kept, { recursive: true, encoding: "utf8" }).filter((name) => name.includes("-"));
      for (const name of entries()) expect(readFileSync(join(kept, name), "latin1")).not.toContain("private");
      const sweep = (bounds) =>
        execFileSync("ruby", [
          ...["-I", join(repository, "server-adapters/rails/lib"), "-rhologram_islands", "-e"],
          `HologramIslands.module_eval("ReplyFiles").new(ARGV[0]).sweep(${bounds})`,
          kept,
        ]);
      sweep("300, most_files: 2");
      expect(entries()).toHaveLength(2);
      sweep("0");
      expect(entries()).toEqual([]);
    });
  });

  test.each([
    ["shop-admin-user-list", 200],
    ["holo-admin-user-list", 404],
    ["holo-undeclared", 404],
    ["holo-outside", 404],
    ["holo-../outside", 404],
    ["holo-Notes", 404],
    ["-".repeat(100_000), 404],
  ])("are found by a declared tag only: %#", async (component, status) => {
    expect((await (await signIn("null")).command("save", { component })).status).toBe(status);
  });

  test("are instrumented, and filter_parameters keeps secrets from every log line and payload", async () => {
    const ann = await signIn("silent");
    const secret = { password: 'hunter"2' };
    const params = {
      ...secret,
      shown: "in plain sight",
      set: { $holo: "set", value: [secret] },
      map: {
        $holo: "map",
        value: [
          [1, secret],
          [secret, 1],
          ["password", ["hunter3"]],
        ],
      },
    };
    const command = { id: crypto.randomUUID(), params };
    for (const name of ["crash", "crash"]) await ann.copy().command(name, command);
    const upload = { component: "holo-notes", name: "upload", params: { ...params, files: [fileTag(0)] } };
    expect(
      (await ann.fetch("/hologram/command", uploadInit(upload, [new File(["a"], "a.txt")]))).status,
    ).toBe(200);

    const events = (await factsOf(apps.silent)).events.slice(-4);
    const crash = {
      event: "command.hologram_islands",
      component: "holo-notes",
      name: "crash",
      id: command.id,
    };
    expect(events).toMatchObject([
      {
        event: "render.hologram_islands",
        component: "holo-notes",
        prerendered: false,
        props: { password: "[FILTERED]" },
      },
      { ...crash, status: 500, error: "command_failed", repeat: false, durable: false },
      { ...crash, repeat: true, controller: "Islands::NotesController", params: { shown: params.shown } },
      { name: "upload", status: 200, error: null },
    ]);
    await expect.poll(() => apps.silent.output).toMatch(/Cannot use.*in plain sight[\s\S]*GET "\/facts"/);
    expect(apps.silent.output + JSON.stringify(events)).not.toContain("hunter");
  });
});
