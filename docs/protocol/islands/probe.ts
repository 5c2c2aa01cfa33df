import { command, component, holo } from "hologram-islands";

/** A Standard Schema, written out so that the fixture needs no other package. */
const hasQuantity = {
  "~standard": {
    version: 1 as const,
    vendor: "protocol-vectors",
    validate: (value: unknown) =>
      Number.isInteger((value as { quantity?: unknown }).quantity)
        ? { value }
        : { issues: [{ path: ["quantity"], message: "Expected an integer." }] },
  },
};

export default component({
  commands: {
    echo: (params, server) => server.putAction("echoed", params),
    nothing: (_params, server) => server,
    several: (_params, server) =>
      server.putAction("first", { n: 1 }).putAction({ name: "second", target: "other", delay: 50 }),
    push: (_params, server) => server.pushState("count", 7),
    leave: (_params, server) => server.putPage("/next?from=probe"),
    crash(_params, server) {
      server.putSession("value", "lost");
      throw new Error("private detail");
    },
    remember: ({ value }, server) => server.putSession("value", value),
    recall: (_params, server) => server.pushState("value", server.getSession("value", "nothing")),
    forget: (_params, server) => server.deleteSession("value"),
    set_cookie: ({ value }, server) => server.putCookie("flavour", value),
    get_cookie: (_params, server) => server.pushState("value", server.getCookie("flavour", "nothing")),
    order: command(hasQuantity, (_params, server) => server),
    advance: ({ date, bigint }, server) =>
      server.pushState({ date: new Date(date.getTime() + 86_400_000), bigint: bigint + 1n }),
    upload: async ({ file }, server) =>
      server.pushState({ name: file.name, type: file.type, size: file.size, text: await file.text() }),
    random: (_params, server) => server.pushState("value", crypto.randomUUID()),
  },
  template: holo`<p>Probe</p>`,
});
