import type { Server } from "hologram-islands";
import type { TicketStore } from "../tickets/store.mjs";

/** The host's own store, which it passes along with every request. */
export const ticketStore = (server: Server) => server.locals.tickets as TicketStore;
