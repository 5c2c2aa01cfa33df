import { QueueMachine } from "../../lib/elements/features/offline/queue/machine.js";

const error = (status, code) => ({ status, body: { error: { code, message: code } } });

/** What may answer a command in its handler's place. */
export const FOREIGN = {
  down: { status: 0 },
  gateway: { status: 502 },
  hotspot: { status: 200 },
  pleaseLogIn: { status: 200, body: { success: false, message: "Please log in" } },
  emptyJson: { status: 200, body: {} },
  list: { status: 200, body: [] },
  otherReceipt: { status: 200, body: { actions: [{ name: "saved" }], receipt: "another command's" } },
  plain401: { status: 401 },
  firewall: { status: 403 },
  hostError: error(403, "account_locked"),
  oldProcess: error(409, "stale_build"),
  oldBackend: error(404, "unknown_command"),
  tooLarge: { status: 413 },
};

const OWNER_FAULTS = {
  down: "unreachable",
  gateway: "unavailable",
  hotspot: "foreign",
  oldBackend: "no_route",
};

/** A browser profile and a server around real machines. Storage, the network and the clock are plain values. */
export class World {
  cookie = "";
  /** A key of FOREIGN, "lostReply", "version1" or "up". */
  network = "up";
  now = 0;
  tabs = [];
  rows = new Map();
  login;
  /** By command id: whom its handler ran for. */
  runs = new Map();
  discarded = new Set();
  #count = 0;

  openTab(saysUser) {
    const tab = { id: `tab${++this.#count}`, questions: [] };
    tab.machine = new QueueMachine(tab.id, saysUser ? this.cookie : undefined);
    tab.machine.syncAll([...this.rows.values()], this.login);
    this.tabs.push(tab);
    this.obey(tab, tab.machine.start());
    return tab;
  }

  closeTab(tab) {
    this.tabs = this.tabs.filter((other) => other !== tab);
  }

  issue(tab, name) {
    const id = `command${++this.#count}`;
    this.obey(tab, tab.machine.issue({ v: 2, id, tab: tab.id, component: "holo-notes", name }));
    return id;
  }

  /** The oldest open question gets the answer that the server gave when it was asked. */
  deliver(tab) {
    const finding = tab.questions.shift();
    if (finding) this.obey(tab, tab.machine.identified(finding, this.now));
    if (finding && !finding.failure) tab.onAnswer?.(finding);
  }

  /** One round of sending, as the browser's driver runs it. */
  send(tab) {
    tab.machine.startRound();
    for (let steps = 0; steps < 1000; steps++) {
      while (tab.questions.length) this.deliver(tab);
      const step = tab.machine.next(this.now);
      if (step === "ask") this.obey(tab, tab.machine.doubt("none"));
      else if (typeof step === "string") return step;
      else this.obey(tab, tab.machine.answered(step, this.#post(step), this.now));
    }
    throw new Error("The round does not end.");
  }

  obey(tab, orders) {
    for (const [kind, subject, detail] of orders) {
      if (kind === "ask") tab.questions.push(this.#owner());
      else if (kind === "add") this.#store(subject.id, subject);
      else if (kind === "remove") this.#store(subject.id, undefined);
      else if (kind === "remember") this.#remember(tab, subject, detail);
      else if (kind === "update" && this.rows.has(subject.id))
        this.#store(subject.id, { ...this.rows.get(subject.id), ...detail });
    }
  }

  #store(id, entry) {
    if (entry) this.rows.set(id, entry);
    else this.rows.delete(id);
    for (const { machine } of this.tabs) machine.sync([[id, entry]]);
  }

  #remember(from, login, doubt) {
    const last = this.login;
    this.login = { ...login, hasLogins: Boolean(login.hasLogins || last?.hasLogins) };
    for (const tab of this.tabs) {
      tab.machine.identity.lastSeen = this.login;
      if (tab === from || last?.user === login.user) continue;
      tab.onNews?.();
      this.obey(tab, tab.machine.doubt(doubt));
    }
  }

  #owner() {
    const failure = OWNER_FAULTS[this.network];
    return failure ? { failure } : { user: this.cookie, givesReceipts: true };
  }

  #post({ id, user, name }) {
    const { status, body } = FOREIGN[this.network] ?? this.#handle(id, user, name);
    // As the transport reads an answer.
    if (status === 200 && body && !Array.isArray(body)) return { status, body, reply: body };
    return {
      status,
      body,
      error: body?.error ?? { code: status ? "invalid_reply" : "network_error", message: "" },
    };
  }

  #handle(id, user, name) {
    if (user !== this.cookie) return error(401, "wrong_owner");
    if (name === "members" && !user) return error(401, "halted");
    this.runs.set(id, [...new Set([...(this.runs.get(id) ?? []), this.cookie])]);
    if (this.network === "lostReply") return { status: 0 };
    const { status, body } =
      name === "invalid" ? error(422, "halted") : { status: 200, body: { owner: user } };
    return { status, body: this.network === "version1" ? body : { ...body, receipt: id } };
  }
}
