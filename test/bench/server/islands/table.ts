import { component, holo, prop } from "hologram-islands";

export default component({
  props: { rows: prop.list({ required: true }), selected: prop.integer() },
  actions: {
    select: ({ id }, component) => component.putEvent("row-selected", { id }),
  },
  template: holo`<table><tbody>{%for row <- @rows, key: row.id}<tr class={row.id === @selected ? "danger" : ""}><td class="id">{row.id}</td><td class="label"><a $click={:select, id: row.id}>{row.label}</a></td><td class="remove"><a><span class="icon" aria-hidden="true"></span></a></td><td class="rest"></td></tr>{/for}</tbody></table>`,
});
