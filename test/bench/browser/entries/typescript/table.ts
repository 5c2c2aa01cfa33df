import { component, holo, prop } from "hologram-islands";

const makeRows = (first: number, size: number) =>
  Array.from({ length: size }, (_, index) => ({ id: first + index, label: `Row ${first + index}` }));

export default component({
  props: { size: prop.integer({ required: true }) },
  state: { rows: [] as { id: number; label: string }[], nextId: 1, selected: 0 },
  actions: {
    create(_params, component) {
      const { state, props } = component;
      return component.putState({
        rows: makeRows(state.nextId, props.size),
        nextId: state.nextId + props.size,
      });
    },
    append(_params, component) {
      const { state, props } = component;
      const rows = state.rows.concat(makeRows(state.nextId, props.size));
      return component.putState({ rows, nextId: state.nextId + props.size });
    },
    update(_params, component) {
      const rows = component.state.rows.map((row, index) =>
        index % 10 ? row : { id: row.id, label: `${row.label} !` },
      );
      return component.putState({ rows });
    },
    swap(_params, component) {
      const { rows } = component.state;
      const other = component.props.size - 2;
      return component.putState("rows", rows.with(1, rows[other]).with(other, rows[1]));
    },
    select: ({ id }, component) => component.putState("selected", id),
    remove: ({ id }, component) =>
      component.putState({ rows: component.state.rows.filter((row) => row.id !== id) }),
    clear: (_params, component) => component.putState("rows", []),
  },
  template: holo`
    <button id="create" $click="create">create</button>
    <button id="update" $click="update">update</button>
    <button id="swap" $click="swap">swap</button>
    <button id="append" $click="append">append</button>
    <button id="clear" $click="clear">clear</button>
    <table><tbody>{%for row <- @rows, key: row.id}<tr class={row.id === @selected ? "selected" : null}><td class="id">{row.id}</td><td><a class="select" $click={:select, id: row.id}>{row.label}</a></td><td><a class="remove" $click={:remove, id: row.id}><span class="icon"></span></a></td><td></td></tr>{/for}</tbody></table>
  `,
});
