import { component, holo } from "hologram-islands";

export default component({
  state: { prices: [2, 3] },
  derived: { total: ({ prices }) => prices.reduce((sum, price) => sum + price, 0) },
  template: holo`<output>{@total.toFixed(2)}</output>`,
});
