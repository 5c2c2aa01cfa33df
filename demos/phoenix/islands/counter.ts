import { component, holo, hostCommand, prop } from "hologram-islands";

export default component({
  props: { start: prop.integer({ default: 0 }), step: prop.integer({ default: 1 }) },
  state: ({ start }) => ({ count: start, note: "" }),
  actions: {
    add: (_params, component) => component.putState("count", component.state.count + component.props.step),
    set: ({ count }, component) => component.putState("count", count),
    saved: ({ count }, component) =>
      component.putState("note", `Saved ${count}.`).putEvent("saved", { count }),
    command_failed: (_params, component) => component.putState("note", "Not saved."),
  },
  commands: { save: hostCommand() },
  template: holo`
    <output>{@count}</output>
    <button type="button" $click="add">Add {@step}</button>
    <button type="button" $click={command: :save, params: %{count: @count}}>Save</button>
    <span role="status">{@note}</span>
  `,
});
