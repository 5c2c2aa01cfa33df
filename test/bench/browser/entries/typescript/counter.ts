import { component, holo, prop } from "hologram-islands";

export default component({
  props: { step: prop.integer({ default: 1 }) },
  state: { count: 0, history: [] as { id: number; value: number }[] },
  actions: {
    increment(_params, component) {
      const count = component.state.count + component.props.step;
      return component.putState({
        count,
        history: [...component.state.history, { id: count, value: count }],
      });
    },
  },
  template: holo`<button $click="increment">Count: {@count}</button>{%if @count > 2}<p>Many</p>{%else}<p>Few</p>{/if}<ul>{%for entry <- @history, key: entry.id}<li>{entry.value}</li>{/for}</ul>`,
});
