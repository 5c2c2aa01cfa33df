import { component, holo, hostCommand, prop } from "hologram-islands";

interface Line {
  dish: string;
  cents: number;
  quantity: number;
}

const price = (cents: number) => `€${(cents / 100).toFixed(2)}`;
const total = (lines: Line[]) => price(lines.reduce((sum, line) => sum + line.cents * line.quantity, 0));

export default component({
  props: { saved: prop.list({ required: true }) },
  state: { lines: [] as Line[], problem: "" },
  init: ({ saved }, component) => component.putState("lines", saved as Line[]),

  actions: {
    command_failed: ({ error }, component) =>
      component.putState("problem", error.issues?.[0].message ?? "Your order could not be saved."),
  },

  // app/controllers/islands/order_controller.rb answers it.
  commands: { change: hostCommand() },

  template: holo`
    <ul>
      {%for line <- @lines, key: line.dish}
        <li>
          <strong>{line.dish}</strong> {price(line.cents)}
          <button aria-label="Remove {line.dish}" disabled={line.quantity === 0}
            $click={command: :change, params: %{dish: line.dish, by: -1}}>−</button>
          <output>{line.quantity}</output>
          <button aria-label="Add {line.dish}" $click={command: :change, params: %{dish: line.dish, by: 1}}>+</button>
        </li>
      {/for}
    </ul>
    <p class="total">Total {total(@lines)}</p>
    {%if @problem}<p class="problem" role="alert">{@problem}</p>{/if}
    <slot />
  `,
});
