import { component, holo, prop } from "hologram-islands";

const TEAS = [
  { name: "Assam", price: 6 },
  { name: "Sencha", price: 9 },
  { name: "Oolong", price: 12 },
];

export default component({
  props: {
    theme: prop.string({ fromContext: "theme", default: "light" }),
    cart: prop.list<{ name: string; quantity: number }[]>({ fromContext: "cart", default: [] }),
  },
  commands: {
    // The reply goes to a component of the other build.
    pick({ name }, server) {
      const tea = TEAS.find((candidate) => candidate.name === name);
      return tea ? server.putAction({ name: "add", target: "cart", params: tea }) : server;
    },
  },
  template: holo`
    <section class={@theme}>
      <h2>Teas</h2>
      <ul>
        {%for tea <- TEAS}
          <li>
            <span>{tea.name} {%if @cart.some((line) => line.name === tea.name)}<small>in your cart</small>{/if}</span>
            €{tea.price}
            <button aria-label="Add {tea.name}" $click={command: :pick, params: %{name: tea.name}}>Add</button>
          </li>
        {/for}
      </ul>
    </section>
  `,
});
