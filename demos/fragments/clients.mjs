const htmx = (script) => ({
  scripts: [script],
  select: 'hx-post="/invoices/new" hx-target="#frequency_selection"',
});

/** What differs between the clients: their scripts, and how the select asks for a fragment. */
export const CLIENTS = new Map([
  [
    "intercooler",
    {
      scripts: ["jquery/dist/jquery.js", "intercooler/dist/intercooler.js"],
      select: 'ic-post-to="/invoices/new" ic-target="#frequency_selection"',
    },
  ],
  ["htmx2", htmx("htmx2/dist/htmx.js")],
  ["htmx4", htmx("htmx4/dist/htmx.js")],
  [
    "turbo",
    {
      scripts: ["@hotwired/turbo/dist/turbo.es2017-umd.js"],
      select: 'onchange="form.requestSubmit(form.elements.refresh)"',
      extra: '<button name="refresh" hidden formnovalidate data-turbo-frame="frequency_selection"></button>',
      region: "turbo-frame",
    },
  ],
]);
