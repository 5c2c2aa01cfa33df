import { component, holo } from "hologram-islands";

const RICH = {
  text: 'é ; "quoted" <b>',
  when: new Date("2024-02-29T12:00:00Z"),
  big: 2n ** 70n,
  tags: new Set(["a"]),
  index: new Map([[1, "one"]]),
  infinite: Number.POSITIVE_INFINITY,
  lookalike: { $holo: "date" },
};

export default component({
  state: { answers: 0 },
  actions: {
    call: ({ name, params }, component) => component.putCommand(name, params),
    answered: (_params, component) => component.putState("answers", component.state.answers + 1),
  },
  commands: {
    sign_in: ({ user }, server) => server.putUserId(user).putAction("answered"),
    keep: (_params, server) =>
      server
        .putSession("rich", RICH)
        .putCookie("rich", RICH)
        .putCookie("plain", "é; x=1")
        .putCookie("prefixed", "holo1:text")
        .putAction("answered"),
    recall: ({ cookies = [] }, server) =>
      server.pushState({
        user: server.userId,
        session: server.getSession("rich"),
        cookies: Object.fromEntries(cookies.map((name) => [name, server.getCookie(name)])),
      }),
    async echo({ file, ...params }, server) {
      server.locals.ran.push({ user: server.userId, text: "echo" });
      return server.putAction("answered", { ...params, file: file && [file.name, await file.text()] });
    },
  },
  template: holo`<output>{@answers}</output>`,
});
