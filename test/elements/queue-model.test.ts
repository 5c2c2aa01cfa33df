import fc from "fast-check";
import { expect, test } from "vitest";
import { FOREIGN, World } from "../support/queue-world.ts";

const USERS = ["alice", "bob"];
const user = fc.constantFrom(...USERS);
const anybody = fc.constantFrom(...USERS, "");
const tab = fc.nat(2);
const step = (name, ...parts) => fc.tuple(fc.constant(name), ...parts);

const steps = fc.array(
  fc.oneof(
    { weight: 4, arbitrary: step("issue", tab, fc.constantFrom("save", "members", "invalid")) },
    { weight: 3, arbitrary: step("deliver", tab) },
    { weight: 3, arbitrary: step("send", tab) },
    { weight: 2, arbitrary: step("load", tab, fc.boolean()) },
    {
      weight: 2,
      arbitrary: step("network", fc.constantFrom(...Object.keys(FOREIGN), "lostReply", "version1")),
    },
    step("network", fc.constantFrom("up", "gateway")),
    step("signInElsewhere", user),
    step("expire"),
    step("signInByCommand", tab, anybody),
    step("signInByForm", tab, anybody),
    step("ordinaryCommand", tab),
    step("wait", fc.constantFrom(10, 2000, 70_000)),
    step("choose", tab, fc.constantFrom("retry", "discard")),
  ),
  { maxLength: 60, size: "max" },
);

/**
 * Plays the steps, and keeps by itself whom each page is for. Where the login changed behind a page's back,
 * the page's user and the cookie's may both be called the issuer; anywhere else there is just one.
 */
function play(list) {
  const world = new World();
  const issued = new Map();
  const pages = [];
  const load = (place, saysUser) => {
    if (pages[place]) world.closeTab(pages[place]);
    const page = world.openTab(saysUser);
    page.user = world.cookie;
    page.isSure = saysUser;
    page.onNews = () => Object.assign(page, { isSure: false });
    page.onAnswer = ({ user, isOutdated }) => {
      if (isOutdated) return;
      page.told = user;
      if (user) Object.assign(page, { user, isSure: page.questions.length === 0 });
    };
    pages[place] = page;
    return page;
  };
  const pageAt = (place) => pages[place] ?? load(place, false);
  const signIn = (page, who, doubt) => {
    world.cookie = who;
    Object.assign(page, { user: who, told: who, isSure: false });
    // An answer from before the page's own sign-in says nothing of who uses it now.
    for (const question of page.questions) question.isOutdated = true;
    world.obey(page, page.machine.doubt(doubt));
  };

  const actions = {
    load,
    issue(place, name) {
      const page = pageAt(place);
      const asked = page.questions.filter(({ isOutdated }) => !isOutdated).flatMap(({ user }) => user ?? []);
      const id = world.issue(page, name);
      const isUndisputed = asked.every((named) => !named || named === page.user);
      const mustRunAs = page.isSure && isUndisputed && page.user;
      // The one exception: in a browser that has never seen anybody signed in, it may run as nobody.
      const nobody = world.login?.hasLogins ? [] : [""];
      issued.set(id, { mayRunAs: [page.user, page.told, world.cookie, ...asked, ...nobody], mustRunAs });
    },
    deliver: (place) => world.deliver(pageAt(place)),
    send: (place) => world.send(pageAt(place)),
    network: (network) => Object.assign(world, { network }),
    signInElsewhere: (cookie) => Object.assign(world, { cookie }),
    expire: () => Object.assign(world, { cookie: "" }),
    signInByCommand: (place, who) => signIn(pageAt(place), who, "certain"),
    signInByForm: (place, who) => signIn(pageAt(place), who, "likely"),
    ordinaryCommand: (place) => world.obey(pageAt(place), pageAt(place).machine.doubt("possible")),
    wait: (ms) => Object.assign(world, { now: world.now + ms }),
    choose(place, choice) {
      const { machine } = pageAt(place);
      const id = machine.held[0]?.entry.id;
      if (id && choice === "discard") world.discarded.add(id);
      if (id) world.obey(pageAt(place), machine.choose(choice, id));
    },
  };

  const check = () => {
    for (const [id, command] of issued) {
      const row = world.rows.get(id);
      if (!row && !world.discarded.has(id)) expect(world.runs.has(id), `${id} was lost`).toBe(true);
      for (const who of world.runs.get(id) ?? []) expect(command.mayRunAs, id).toContain(who);
    }
    for (const { machine } of world.tabs) {
      for (const { entry, isForeign } of machine.held)
        if (!isForeign && entry.user) expect(entry.user).toBe(machine.identity.viewer);
    }
  };
  for (const [name, ...parts] of list) {
    actions[name](...parts);
    check();
  }
  return { world, issued, load, check };
}

test("whatever happens, a command runs as its issuer or not at all, and none is lost or hidden", () => {
  const seen = { ran: 0, held: 0, ranAfterTrouble: 0 };
  fc.assert(
    fc.property(steps, (list) => {
      const { world, issued, load, check } = play(list);
      const troubled = [...world.rows.values()].filter(({ trouble }) => trouble).map(({ id }) => id);
      world.network = "up";
      const visible = new Set();
      for (const who of [...USERS, ""]) {
        world.cookie = who;
        const page = load(0, false);
        world.deliver(page);
        world.obey(page, page.machine.choose("retry"));
        world.send(page);
        check();
        for (const { entry } of page.machine.held) visible.add(entry.id);
      }
      for (const [id, { mustRunAs }] of issued) {
        if (world.discarded.has(id)) continue;
        if (mustRunAs) expect(world.runs.get(id), `${id} should have run`).toEqual([mustRunAs]);
        if (world.rows.has(id)) expect(visible, `${id} is out of sight`).toContain(id);
      }
      seen.ran += world.runs.size;
      seen.held += world.rows.size;
      seen.ranAfterTrouble += troubled.filter((id) => world.runs.has(id)).length;
    }),
    { seed: 13, numRuns: 1500 },
  );
  // The runs reached the cases that matter.
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(100);
});

test("a refused command holds up later ones for a minute, then steps aside, and runs when a deploy brings it", () => {
  const world = new World();
  const page = world.openTab(true);
  const first = world.issue(page, "new");
  world.network = "oldProcess";
  for (let attempt = 0; attempt < 9; attempt++) expect(world.send(page)).toBe("stuck");
  expect(page.machine.held).toMatchObject([{ entry: { id: first }, reason: { code: "stale_build" } }]);
  world.now += 60_000;
  expect(world.send(page)).toBe("unfinished");

  const second = world.issue(page, "save");
  world.network = "up";
  expect(world.send(page)).toBe("done");
  expect([...world.runs.keys()]).toEqual([first, second]);
});
