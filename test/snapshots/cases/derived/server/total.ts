import { register as $$register } from "hologram-islands:elements/model/registry";
import { derive as $$derive } from "hologram-islands:elements/model/derived";
import { escapeHtml as $$escapeHtml } from "hologram-islands:elements/model/markup";
export default $$register({
  state: { prices: [2, 3] },
  derived: { total: ({ prices }) => prices.reduce((sum, price) => sum + price, 0) },
  derive: $$derive,
  tag: "holo-total",
  template: ($$scope, $$v, $$self) => "<output>" + $$escapeHtml($$v.total.toFixed(2)) + "</output>",
});
