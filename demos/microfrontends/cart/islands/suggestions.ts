import { component, holo, prop } from "hologram-islands";

/** For other teams' pages: they give it teas and a heading, and hear which was added. */
export default component({
  props: { teas: prop.list<{ name: string; price: number }[]>({ default: [] }) },
  actions: {
    pick: ({ tea }, component) =>
      component.putAction({ name: "add", target: "cart", params: tea }).putEvent("picked", tea),
  },
  template: holo`
    <header><slot /></header>
    <ul>
      {%for tea <- @teas, key: tea.name}
        <li><span>{tea.name}</span> €{tea.price} <button $click={:pick, tea: tea}>Try {tea.name}</button></li>
      {/for}
    </ul>
  `,
});
