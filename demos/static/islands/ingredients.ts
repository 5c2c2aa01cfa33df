import { component, holo, prop } from "hologram-islands";

interface Ingredient {
  name: string;
  amount: number;
  unit?: string;
}

export default component({
  props: { serves: prop.integer({ default: 1 }), items: prop.list<Ingredient[]>({ required: true }) },
  state: ({ serves }) => ({ servings: serves }),
  derived: {
    scaled: ({ items, serves, servings }) =>
      items.map((item) => ({ ...item, amount: Math.round((item.amount * servings * 10) / serves) / 10 })),
  },
  actions: {
    adjust: ({ by }, component) => component.putState("servings", Math.max(1, component.state.servings + by)),
  },
  template: holo`
    <p>
      <button aria-label="Fewer servings" disabled={@servings === 1} $click={:adjust, by: -1}>&minus;</button>
      <output>Serves {@servings}</output>
      <button aria-label="More servings" $click={:adjust, by: 1}>+</button>
    </p>
    <ul>
      {%for item <- @scaled, key: item.name}
        <li><b>{item.amount}{%if item.unit}&nbsp;{item.unit}{/if}</b> {item.name}</li>
      {/for}
    </ul>
  `,
});
