import { fileURLToPath } from "node:url";
import { createSite } from "./site.mjs";
import { TicketStore } from "./tickets/store.mjs";

const USUAL_PORT = 3000;
const { PORT, TICKETS_FILE } = process.env;

const tickets = new TicketStore(TICKETS_FILE || fileURLToPath(new URL("data/tickets.json", import.meta.url)));
const site = createSite(tickets);

function listen(port) {
  const server = site.listen(port, "127.0.0.1", (error) => {
    if (!error) return console.log(`Support desk: http://127.0.0.1:${server.address().port}/`);
    // Nobody asked for the usual port, so any free one will do.
    if (error.code === "EADDRINUSE" && !PORT) return listen(0);
    console.error(`Cannot listen on port ${port} (${error.code}). Set PORT to another one.`);
    process.exitCode = 1;
  });
}

listen(PORT ? Number(PORT) : USUAL_PORT);
