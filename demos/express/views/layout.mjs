import { html } from "./html.mjs";

export const layout = (title, content) =>
  html`<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title} · Support Desk</title>
    <link rel="icon" href="data:,">
    <link rel="stylesheet" href="/site.css">
    <script src="/hologram/holo.js" defer></script>
  </head>
  <body>
    <header class="masthead">
      <a class="brand" href="/">Support Desk</a>
      <nav><a href="/">Tickets</a> <a href="/board">Board</a> <a href="/tickets/new">New ticket</a> <a href="/staff">Staff</a></nav>
    </header>
    <main>${content}</main>
    <footer>Express renders these pages. The parts with a dashed outline are Hologram's.</footer>
  </body>
</html>`.source;
