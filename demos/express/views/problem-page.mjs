import { html } from "./html.mjs";
import { layout } from "./layout.mjs";

export const problemPage = (problem) =>
  layout(
    "Sorry",
    html`<h1>Sorry</h1>
      <p class="problem" role="alert">${problem}</p>
      <p><a href="/">Back to the tickets</a></p>`,
  );
