import fc from "fast-check";
import { createServer } from "hologram-islands/server";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { SECRET } from "../support/commands.ts";
import { buildIslands, componentSource } from "../support/project.ts";

const app = await (await buildIslands({ "plain.ts": componentSource("<p>Hi</p>") })).loadApp();
const PREFIX = "realtime.v1:";

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());
const settle = () => vi.advanceTimersByTimeAsync(60_000);

/** Processes on a bus that takes a millisecond, and from which each can be cut off. */
function newSite() {
  const site = { members: [], removalsSent: 0, count: 0 };
  const inTransit = [];

  // One timer for all, since each fake timer costs a turn of the real event loop.
  function deliverAll() {
    for (const { to, text } of inTransit.splice(0)) if (to.isUp) to.hear(text);
  }

  function attach(hear) {
    const member = { isUp: true, removed: new Map() };
    member.hear = (text) => {
      const message = JSON.parse(text.slice(PREFIX.length));
      for (const removal of message.removals ?? []) member.removed.set(removal.identity, removal);
      hear(text, message);
    };
    member.publish = (text) => {
      member.hear(text);
      if (!member.isUp) return;
      site.removalsSent += JSON.parse(text.slice(PREFIX.length)).removals?.length ?? 0;
      if (inTransit.length === 0) setTimeout(deliverAll, 1);
      for (const to of site.members) if (to !== member && to.isUp) inTransit.push({ to, text });
    };
    site.members.push(member);
    return member;
  }

  return Object.assign(site, {
    add() {
      let listener: (text: string) => void;
      const member = attach((text) => listener(text));
      const bus = {
        publish: member.publish,
        listen: (hear) => (listener = hear),
        whenRestored: (catchUp) => (member.catchUp = catchUp),
      };
      const { realtime } = createServer(app, { secret: SECRET, cluster: { bus } });
      return Object.assign(member, { remove: (id) => realtime.unsubscribeAll(["user", id], "room") });
    },
    /** Speaks as release 0.1 does: it shares all that it has at every chance, and knows no other kind of message. */
    addReleased() {
      const process = `released ${site.members.length}`;
      const send = (message) => member.publish(PREFIX + JSON.stringify(message));
      const share = () => send({ kind: "remove", removals: [...member.removed.values()] });
      const member = attach(
        (_text, message) => message.kind === "join" && message.process !== process && share(),
      );
      return Object.assign(member, {
        catchUp: () => [share(), send({ kind: "join", process })],
        remove: (id) =>
          send({
            kind: "remove",
            removals: [{ identity: `["user","${id}"]`, topic: '"room"', at: Date.now() }],
          }),
      });
    },
    remove(member, more) {
      for (const end = site.count + more; site.count < end; site.count++) member.remove(site.count);
    },
    restore(member) {
      member.isUp = true;
      member.catchUp();
    },
  });
}

const sizesOf = ({ members }) => members.map(({ removed }) => removed.size);

test("through any outages, and beside release 0.1, every process ends up with every removal", async () => {
  const step = fc.record({
    member: fc.nat(3),
    act: fc.constantFrom("remove", "cut", "restore"),
    count: fc.constantFrom(1, 130, 600),
    pause: fc.constantFrom(0, 1, 2, 11, 4000),
  });
  const property = fc.asyncProperty(
    fc.nat(2),
    fc.array(step, { maxLength: 20, size: "max" }),
    async (released, steps) => {
      const site = newSite();
      for (let index = 0; index < 4; index++) index < released ? site.addReleased() : site.add();
      for (const { member: index, act, count, pause } of steps) {
        const member = site.members[index];
        if (act === "remove") site.remove(member, count);
        else if (act === "cut") member.isUp = false;
        else site.restore(member);
        await vi.advanceTimersByTimeAsync(pause);
      }
      for (const member of site.members) if (!member.isUp) site.restore(member);
      await settle();
      expect(sizesOf(site)).toEqual(site.members.map(() => site.count));
    },
  );
  await fc.assert(property, { seed: 13, numRuns: 30 });
});

test.each([0, 1, 1000])("a process that missed %i removals is sent about that many, once", async (missed) => {
  const site = newSite();
  const [first, second] = Array.from({ length: 4 }, site.add);
  site.remove(first, 2000);
  await settle();
  second.isUp = false;
  site.remove(first, missed);
  await settle();
  site.removalsSent = 0;
  site.restore(second);
  await settle();
  expect(second.removed.size).toBe(site.count);
  expect(site.removalsSent).toBeLessThanOrEqual(missed && missed + 400);
});

test("a newcomer asks another process when the first falls silent", async () => {
  const site = newSite();
  const [first] = [site.add(), site.add()];
  site.remove(first, 2000);
  await settle();
  const newcomer = site.add();
  newcomer.catchUp();
  await vi.advanceTimersByTimeAsync(5);
  first.isUp = false;
  expect(newcomer.removed.size).toBeLessThan(2000);
  await settle();
  expect(newcomer.removed.size).toBe(2000);
});
