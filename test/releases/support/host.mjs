// The site that a release is recorded on, and that today's code opens the recording on.
import express from "express";

export const SECRET = "the secret of every recorded release";

export const hostPage = (body) =>
  `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body>${body}<script src="/hologram/holo.js"></script>`;

/**
 * `ran` lists the commands that have run. Routes that match `down` answer as a proxy with no backend does.
 * `before` is middleware that sees each request first.
 */
export function createHost({ createServer, hologram }, app, { before = [], cluster, session } = {}) {
  const holo = createServer(app, { secret: SECRET, cluster });
  const listener = express();
  const host = { holo, listener, ran: [], down: undefined };
  listener.use(
    (request, response, next) =>
      host.down?.test(request.path) ? response.status(502).send("Bad gateway") : next(),
    ...before,
    hologram(holo, { locals: () => ({ ran: host.ran }), session }),
  );
  let published = 0;
  /** Serves a document, and gives its path. */
  host.publish = (html) => {
    const path = `/host/${++published}`;
    listener.get(path, (_request, response) => response.send(html));
    return path;
  };
  return host;
}

export const EVERY_ROUTE = /^\/hologram\/\w+$/;
export const NOTEBOOK = '<holo-notebook cid="notebook"></holo-notebook>';

/** The `fetch` options of a command of `<holo-account>`. */
export const accountCommand = (name, params, cookie = "") => ({
  method: "POST",
  headers: { "content-type": "application/json", cookie },
  body: JSON.stringify({ component: "holo-account", name, params }),
});

/** The `Cookie` header for these `Set-Cookie` lines. */
export const cookieOf = (lines) => lines.map((line) => line.split(";")[0]).join("; ");

/** Asks msw's handlers for a command's reply, with nothing intercepted. */
export async function askMock(handlers, name, params) {
  for (const handler of handlers) {
    const request = new Request("http://localhost/hologram/command", accountCommand(name, params));
    const result = await handler.run({ request, requestId: name });
    if (result?.response) return result.response.json();
  }
}
