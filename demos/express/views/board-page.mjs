import { html, trusted } from "./html.mjs";
import { layout } from "./layout.mjs";

export const boardPage = (boardIsland) =>
  layout(
    "Board",
    html`<div class="heading"><h1>Board</h1></div>
      <p class="meta">It works with no connection, and shows what others change.</p>
      ${trusted(boardIsland)}`,
  );
