import { component, holo, prop } from "hologram-islands";

export default component({
  props: { value: prop.integer({ default: 0 }), errors: prop.list<string[]>({ default: [] }) },
  state: ({ value }) => ({ stars: value }),
  field: { value: ({ stars }) => stars || null },
  actions: { rate: ({ stars }, component) => component.putState("stars", stars) },
  template: holo`
    {%for n <- [1, 2, 3, 4, 5]}
      <button type="button" aria-label="{n} of 5" $click={:rate, stars: n}>{n <= @stars ? "★" : "☆"}</button>
    {/for}
    {%for error <- @errors}<small role="alert">{error}</small>{/for}
  `,
});
