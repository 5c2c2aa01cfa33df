import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket, WebSocketServer } from "ws";
import { newPage } from "../support/browser.ts";
import { startHolo } from "../support/holo-process.ts";
import { componentSource, writeProject } from "../support/project.ts";
import { hostDocument } from "../support/site.ts";

test("--proxy passes on requests, streams and WebSockets, and waits for a site that is down", async () => {
  const streams = [];
  const site = createServer((request, response) => {
    if (request.url === "/stream") {
      streams.push(response);
      response.flushHeaders();
    } else if (request.url === "/away") response.writeHead(302, { location: `${target}/there?a=1` }).end();
    else if (request.url === "/echo") request.pipe(response.setHeader("x-host", request.headers.host));
    else response.setHeader("content-type", "text/html").end(hostDocument("<holo-note></holo-note>"));
  });
  const sockets = new WebSocketServer({ server: site });
  sockets.on("connection", (socket) => socket.on("message", (text) => socket.send(`heard ${text}`)));
  const stopSite = () => site.close().closeAllConnections();
  onTestFinished(stopSite);
  await once(site.listen(0, "127.0.0.1"), "listening");
  const { port } = site.address();
  const target = `http://127.0.0.1:${port}`;
  const root = writeProject({ "islands/note.ts": componentSource("<p>an island</p>") });
  const { origin } = await startHolo(root, ["dev", "--proxy", target]);

  const echo = await fetch(`${origin}/echo`, { method: "POST", body: "posted" });
  expect([await echo.text(), echo.headers.get("x-host")]).toEqual(["posted", new URL(origin).host]);
  const away = await fetch(`${origin}/away`, { redirect: "manual" });
  expect(away.headers.get("location")).toBe(`${origin}/there?a=1`);

  const reader = (await fetch(`${origin}/stream`)).body.getReader();
  const [stream] = streams;
  stream.write("first");
  expect(`${Buffer.from((await reader.read()).value)}`).toBe("first");
  await Promise.all([once(stream, "close"), reader.cancel()]);

  const connect = () => new WebSocket(`${origin.replace("http", "ws")}/live`);
  const socket = connect();
  await once(socket, "open");
  socket.send("hello");
  expect(`${await once(socket, "message").then(([data]) => data)}`).toBe("heard hello");
  for (const client of sockets.clients) client.terminate();
  await once(socket, "close");

  stopSite();
  await once(connect(), "error");
  const page = await newPage();
  const down = await page.goto(origin);
  expect(down.status()).toBe(502);
  await expect.poll(() => page.innerText("body")).toContain(`no answer from ${target}`);
  site.listen(port, "127.0.0.1");
  await expect.poll(() => page.innerText("body")).toBe("an island");
});
