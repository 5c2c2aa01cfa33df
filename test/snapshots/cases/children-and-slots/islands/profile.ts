import { component, holo } from "hologram-islands";
import Card from "./card.ts";

export default component({
  state: { name: "Ann" },
  template: holo`<Card title="Profile"><p>{@name}</p></Card>`,
});
