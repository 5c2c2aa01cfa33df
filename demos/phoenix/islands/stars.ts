import { component, holo } from "hologram-islands";

export default component({
  state: { stars: 0 },
  field: {
    value: ({ stars }) => stars || null,
    validate: ({ stars }) => stars === 0 && "Give at least one star.",
  },
  actions: { rate: ({ stars }, component) => component.putState("stars", stars) },
  template: holo`
    {%for n <- [1, 2, 3, 4, 5]}
      <button type="button" aria-label="{n} of 5" $click={:rate, stars: n}>{n <= @stars ? "★" : "☆"}</button>
    {/for}
  `,
});
