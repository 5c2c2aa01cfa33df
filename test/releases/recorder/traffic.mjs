import { createClient } from "@redis/client";
import express from "express";
import { NOTEBOOK } from "../support/host.mjs";
import { shows, until } from "./stage.mjs";

/** Those of the connection, which a replay sets itself. */
const CONNECTION_HEADERS = ["host", "connection", "content-length", "accept-encoding"];

/** Middleware that notes each request to the protocol's routes, and its reply. */
function eavesdrop(exchanges) {
  const note = (request, response, next) => {
    if (!/^\/hologram\/\w+$/.test(request.path)) return next();
    const { method, originalUrl: path, body } = request;
    const headers = Object.entries(request.headers).filter(([name]) => !CONNECTION_HEADERS.includes(name));
    const exchange = { method, path, headers: Object.fromEntries(headers), body: body?.toString() };
    exchanges.push(exchange);
    const end = response.end.bind(response);
    response.end = (content, ...rest) => {
      if (content)
        Object.assign(exchange, { status: response.statusCode, reply: JSON.parse(Buffer.from(content)) });
      return end(content, ...rest);
    };
    next();
  };
  return [express.raw({ type: () => true }), note];
}

async function useEveryRoute(host, page) {
  await host.signIn(page, "alice");
  await host.open(page, NOTEBOOK);
  await shows(page, "#notes", "[alice's first2024][second][third]");
  await page.evaluate(() => {
    Hologram.dispatchAction("send", "notebook", { text: "durable", when: new Date(0) });
    Hologram.dispatchAction("send", "notebook", { text: "durable upload", file: new File(["hi"], "a.txt") });
  });
  await shows(page, "#saved", "2");

  const tally = (await host.holo.render("holo-tally", { step: 5 }, { cid: "tally" })).html;
  await host.open(
    page,
    `<meta name="csrf-token" content="a-token"><holo-account cid="account"></holo-account>${tally}
    <holo-greeting times="2"></holo-greeting><holo-page src="/articles/4"></holo-page>`,
  );
  await page.evaluate(() => {
    const echo = (params) => Hologram.dispatchAction("call", "account", { name: "echo", params });
    echo({ count: 5 });
    echo({
      when: new Date(0),
      big: 2n ** 70n,
      index: new Map([[1, new Set([Number.NaN])]]),
      own: { $holo: 1 },
    });
    echo({ file: new File(["é"], "é.txt", { type: "text/plain" }) });
  });
  await shows(page, "output", "3");
  await shows(page, "holo-greeting p", "hihi");
  await shows(page, "h1", "Article 4");
  await page.click(".double");
  await shows(page, ".add", "20");

  await host.open(page, (await host.holo.render("holo-chat", {}, { cid: "chat" })).html);
  await shows(page, "button", "1");
  await page.click("button");
  await shows(page, "p", "hello");
}

/** The requests of the release's browser code, and what the release made of them in Redis. */
export async function recordTraffic({ product, startHost, startRedis, newPage, onClose }) {
  const url = await startRedis();
  const [client, listener] = await Promise.all([url, url].map((url) => createClient({ url }).connect()));
  const cluster = product.redisCluster(url);
  onClose(async () => {
    await cluster.close();
    client.destroy();
    listener.destroy();
  });
  await cluster.started;
  const messages = [];
  await listener.pSubscribe("*", (text, channel) => messages.push({ channel, text }));

  const exchanges = [];
  const host = await startHost({ cluster, before: eavesdrop(exchanges) });
  const page = await newPage();
  await useEveryRoute(host, page);
  await page.close();
  const beforeRemoval = messages.length;
  host.holo.realtime.unsubscribeAll(["user", "alice"], ["user", "alice"]);
  await until(() => messages.length > beforeRemoval);

  const keys = {};
  for (const key of (await client.keys("*")).sort()) {
    const [type, lifetimeMs] = [await client.type(key), await client.pTTL(key)];
    if (type !== "string") throw new Error(`The recorder cannot yet read the ${type} ${key}.`);
    keys[key] = { value: await client.get(key), lifetimeMs };
  }
  // The first is the recorder's own sign-in. A request that a navigation cut off has no reply.
  const requests = exchanges.slice(1).filter(({ status, path }) => status || path.endsWith("/events"));
  return { requests, redis: { keys, messages } };
}
