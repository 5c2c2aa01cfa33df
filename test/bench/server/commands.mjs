import { fork } from "node:child_process";
import { once } from "node:events";
import { connect } from "node:net";
import { atLeast, figure, interleave, median, ratio, table, tenfold } from "./report.mjs";

const CONNECTIONS = 16;
const REQUESTS = 640;
const VISITORS = 100;
const USER = 7;
const ROUNDS = 31;

/** With an id as the browser makes it, so that the server remembers each reply. */
const commandBody = (params) =>
  JSON.stringify({
    id: crypto.getRandomValues(new Uint32Array(4)).join("-"),
    component: "holo-counter",
    cid: "likes",
    name: "save",
    params,
  });

/** Written by hand: Node's HTTP client costs more than either server, and would hide the difference. */
function requestText({ port, cookies, user }, count) {
  const body = commandBody({ count, user });
  const head = [
    "POST /hologram/command HTTP/1.1",
    `Host: 127.0.0.1:${port}`,
    `Origin: http://127.0.0.1:${port}`,
    "Sec-Fetch-Site: same-origin",
    "Content-Type: application/json",
    `Content-Length: ${body.length}`,
    `Cookie: ${cookies[count % cookies.length]}`,
  ];
  return `${head.join("\r\n")}\r\n\r\n${body}`;
}

/** Sends requests one after another until none is left, and checks each reply. */
function drain(socket, requests) {
  return new Promise((resolve, reject) => {
    let received = "";
    let count;
    const sendNext = () => {
      received = "";
      count = requests.length - 1;
      if (count < 0) resolve();
      else socket.write(requests.pop());
    };
    socket.on("error", reject).on("end", () => reject(new Error("The server closed a connection.")));
    socket.setEncoding("latin1").on("data", (text) => {
      received += text;
      const [head, body] = received.split("\r\n\r\n");
      if (body === undefined || body.length < Number(/content-length: (\d+)/i.exec(head)?.[1])) return;
      if (body === `{"actions":[{"name":"saved","params":{"count":${count}}}]}`) sendNext();
      else reject(new Error(`A wrong reply: ${received}`));
    });
    sendNext();
  });
}

async function requestsPerSecond(entry) {
  const requests = Array.from({ length: REQUESTS }, (_, count) => requestText(entry, count));
  const sockets = Array.from({ length: entry.connections }, () => connect(entry.port, "127.0.0.1"));
  try {
    await Promise.all(sockets.map((socket) => once(socket, "connect")));
    const start = performance.now();
    await Promise.all(sockets.map((socket) => drain(socket, requests)));
    return (REQUESTS * 1000) / (performance.now() - start);
  } finally {
    for (const socket of sockets) socket.destroy();
  }
}

/** Session cookies that the server has never read. */
async function newCookies(child, count) {
  child.send({ cookies: count, user: USER });
  return (await once(child, "message"))[0];
}

async function cpuMicroseconds(child) {
  child.send("cpu");
  const [{ user, system }] = await once(child, "message");
  return user + system;
}

export async function benchCommands(appUrl) {
  const child = fork(new URL("commands-server.mjs", import.meta.url), [appUrl], {
    env: { ...process.env, NODE_ENV: "production" },
  });
  try {
    const [{ bare, ours }] = await once(child, "message", { signal: AbortSignal.timeout(20_000) });
    const usual = { cookies: ["theme=dark"], connections: CONNECTIONS };
    const entries = [
      { ...usual, name: "Bare JSON route", port: bare },
      { ...usual, name: "Bare JSON route, again", port: bare },
      { ...usual, name: "Command", port: ours },
      {
        ...usual,
        name: "Command, with an encrypted session",
        port: ours,
        user: USER,
        cookies: await newCookies(child, VISITORS),
      },
      { ...usual, name: "The same, each cookie new to the server", port: ours, user: USER, isNew: true },
      {
        ...usual,
        name: "Bare JSON route, ten times the connections",
        port: bare,
        connections: 10 * CONNECTIONS,
      },
      { ...usual, name: "Command, ten times the connections", port: ours, connections: 10 * CONNECTIONS },
    ];
    const sample = async (given) => {
      const entry = given.isNew ? { ...given, cookies: await newCookies(child, REQUESTS) } : given;
      const before = await cpuMicroseconds(child);
      const rate = await requestsPerSecond(entry);
      return { rate, cpu: ((await cpuMicroseconds(child)) - before) / REQUESTS };
    };
    await interleave(entries, 3, sample);
    const samples = await interleave(entries, ROUNDS, sample);
    const [rates, cpu] = ["rate", "cpu"].map((key) => samples.map((list) => list.map((one) => one[key])));
    const over = (index, baseline) => ratio(rates[index], rates[baseline]);
    const rows = entries.map(({ name }, index) => [
      name,
      figure(median(rates[index]), 0),
      figure(over(index, 0)),
      figure(median(cpu[index]), 0),
    ]);
    return {
      text: `### Commands on Express

One server process on loopback, with ${CONNECTIONS} kept-alive connections from another: medians of ${ROUNDS} interleaved rounds of
${REQUESTS} requests. Each has a new id, as from a browser, and each reply is checked. The bare route is \`express.json()\` and
\`res.json()\` with the same bodies; it reads no session. The sessions are those of ${VISITORS} visitors. A server decrypts a
cookie when it first sees it, so the row of new cookies is the cost of the first command after each change of a session.

${table(["Entry", "Requests a second", "Ratio", "Server CPU for each, µs"], rows)}`,
      targets: [
        atLeast("Commands over a bare route", over(2, 0), 0.8),
        atLeast("The same, with an encrypted session", over(3, 0), 0.8),
        tenfold("Growth of a command's wait, ten times the connections", 10 * over(2, 6), 10 * over(0, 5)),
      ],
    };
  } finally {
    child.kill();
  }
}
