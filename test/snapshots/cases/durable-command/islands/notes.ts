import { component, holo, prop } from "hologram-islands";

export default component({
  props: { pending: prop.integer({ fromContext: "holo:pending", default: 0 }) },
  actions: {
    add: (_params, component) =>
      component.putCommand({ name: "save", params: { text: "Milk" }, durable: true }),
  },
  commands: {
    save: ({ text }, server) => server.putSession("note", text),
  },
  template: holo`<button $click="add">Add</button><small>{@pending} unsent</small>`,
});
