import { html, trusted } from "./html.mjs";
import { layout } from "./layout.mjs";

export const listPage = (listIsland) =>
  layout(
    "Tickets",
    html`<div class="heading">
        <h1>Tickets</h1>
        <a class="button primary" href="/tickets/new">Open a ticket</a>
      </div>
      ${trusted(listIsland)}`,
  );
