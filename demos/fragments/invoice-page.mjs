import { CLIENTS } from "./clients.mjs";

const STYLE = `
  body { font: 1rem/1.5 system-ui; max-width: 46rem; margin: 3rem auto; padding: 0 1rem; color: #1d2433 }
  nav, holo-frequency { display: flex; flex-wrap: wrap; gap: .75rem; align-items: center }
  nav [aria-current=true] { font-weight: 700; color: inherit; text-decoration: none }
  form { display: grid; gap: 1rem; justify-items: start; padding: 1.5rem; border: 1px solid #ccd3e0; border-radius: .5rem }
  input, select, button { font: inherit; padding: .25rem .5rem }
  [type=number] { width: 3.5rem }
  output { color: #17603a }`;

export function invoicePage(client, { frequency, summary }) {
  const { scripts, select, extra = "", region = "div" } = CLIENTS.get(client);
  const links = [...CLIENTS.keys()].map(
    (name) => `<a href="?client=${name}" data-turbo="false" aria-current="${name === client}">${name}</a>`,
  );
  return `<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8"><title>New invoice</title><link rel="icon" href="data:,"><style>${STYLE}</style>
  ${scripts.map((path) => `<script src="/packages/${path}"></script>`).join("")}
  <script src="/hologram/holo.js"></script>
</head>
<body>
  <nav>Client: ${links.join("")}</nav>
  <main>
    <h1>New invoice</h1>
    <form method="post" action="/invoices/new">
      <label>Repeat
        <select name="invoice[rrule][freq]" ${select}>
          <option value="daily">Daily</option><option value="weekly">Weekly</option>
          <option value="monthly" selected>Monthly</option><option value="yearly">Yearly</option>
        </select>
      </label>
      <${region} id="frequency_selection">${frequency}</${region}>
      ${summary}
      <button data-turbo="false">Save</button>${extra}
    </form>
  </main>
</body>
</html>`;
}
