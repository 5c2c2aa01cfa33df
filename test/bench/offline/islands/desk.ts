import { component, holo, prop, store } from "hologram-islands";

const PAGE = 100;

const tickets = store<{ id: number; subject: string }>({
  name: "tickets",
  pull(cursor, server) {
    const total = Number(server.getCookie("records", 0));
    const from = Number(cursor ?? 0);
    const ids = Array.from({ length: Math.min(PAGE, total - from) }, (_, index) => from + index);
    const changed = ids.map((id) => ({ id, subject: `Ticket ${id}` }));
    return { changed, deleted: [], cursor: from + ids.length, more: from + PAGE < total };
  },
});

export default component({
  props: { pending: prop.integer({ fromContext: "holo:pending", default: 0 }) },
  stores: { tickets },
  actions: {
    pull: (_params, component) => component.pullStore(tickets),
    save: (params, component) => component.putCommand({ name: "save", params, durable: true }),
  },
  commands: { save: (_params, server) => server },
  template: holo`<p id="records">{@tickets.length}</p><p id="pending">{@pending}</p>`,
});
