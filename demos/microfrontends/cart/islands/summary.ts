import { component, holo, prop } from "hologram-islands";
import type { Line } from "./line.ts";

let orders = 0;

export default component({
  props: {
    theme: prop.string({ fromContext: "theme", default: "light" }),
    lines: prop.list<Line[]>({ fromContext: "cart", default: [] }),
  },
  state: { order: 0 },
  derived: { total: ({ lines }) => lines.reduce((sum, line) => sum + line.price * line.quantity, 0) },
  actions: {
    ordered: ({ order }, component) =>
      component.putState({ order }).putAction({ name: "empty", target: "cart" }),
  },
  commands: { checkout: (_params, server) => server.putAction("ordered", { order: ++orders }) },
  template: holo`
    <section class={@theme}>
      <h2>Cart</h2>
      {%if @lines.length > 0}
        <ul>
          {%for line <- @lines, key: line.name}
            <li>
              <span>{line.quantity} × {line.name}</span>
              €{line.quantity * line.price}
              <button aria-label="Remove {line.name}" $click={action: :remove, target: "cart", params: %{name: line.name}}>Remove</button>
            </li>
          {/for}
        </ul>
        <button $click={command: :checkout}>Order for €{@total}</button>
      {%else}
        <p>{@order ? "Thank you for order " + @order + "." : "Nothing yet."}</p>
      {/if}
    </section>
  `,
});
