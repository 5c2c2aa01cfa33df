import { component, holo } from "hologram-islands";

export default component({
  state: { ready: 0, heard: "" },
  serverInit: (_props, _component, server) => {
    const joined = server.putSubscription(["room", 42]);
    if (server.userId === undefined) return joined;
    return joined.putSubscription(["user", server.userId]).putSubscription(["session", server.sessionId]);
  },
  actions: {
    subscription_ready: (_params, component) => component.putState("ready", component.state.ready + 1),
    said: ({ text }, component) => component.putState("heard", component.state.heard + text),
  },
  commands: { say: (_params, server) => server.putBroadcast(["room", 42], "said", { text: "hello" }) },
  template: holo`<button $click={command: :say}>{@ready}</button><p>{@heard}</p>`,
});
