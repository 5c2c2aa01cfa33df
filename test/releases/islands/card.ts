import { component, holo, prop } from "hologram-islands";
import Badge from "./badge.ts";

export default component({
  props: { step: prop.integer({ default: 1 }), open: prop.boolean({ default: true }) },
  state: { count: 0, rows: new Map(), when: new Date(0), text: "", greeted: "no" },
  serverInit: (_props, component) =>
    component
      .putState({
        count: 10,
        rows: new Map([["a", 1n]]),
        when: new Date("2024-02-29T12:00:00Z"),
        text: "</script><é>",
      })
      .putContext("theme", "dark")
      .putAction("greet", { word: "yes" }),
  actions: {
    add: (_params, component) =>
      component.putState({
        count: component.state.count + component.props.step,
        rows: new Map([...component.state.rows, ["b", component.state.rows.get("a") + 1n]]),
      }),
    greet: ({ word }, component) => component.putState("greeted", word),
    unfold: (_params, component) => component.putState("text", "unfolded"),
  },
  template: holo`
    <button class="add" $click="add">{@count}</button>
    <p class="facts">{@greeted} {@when.getUTCFullYear()} {%for row <- [...@rows], key: row[0]}<i>{row.join("=")};</i>{/for}</p>
    <input value={@text} $change="unfold" />
    <Badge cid="badge" />
    {%if @open || @count > 10}<section><slot /></section>{/if}
  `,
});
