import { createServer } from "node:http";
import { afterAll } from "vitest";

const servers = [];
afterAll(() => {
  for (const server of servers) {
    server.closeAllConnections();
    server.close();
  }
});

/** Serves a Node request listener on loopback until the test file ends. Returns its origin. */
export async function listen(listener) {
  const server = createServer(listener);
  servers.push(server);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return `http://127.0.0.1:${server.address().port}`;
}
