import { formatTime } from "../tickets/time.mjs";
import { html, trusted } from "./html.mjs";
import { layout } from "./layout.mjs";

export function ticketPage(ticket, repliesIsland) {
  const [nextStatus, label] =
    ticket.status === "open" ? ["closed", "Close ticket"] : ["open", "Reopen ticket"];
  return layout(
    ticket.subject,
    html`<div class="heading">
        <h1>${ticket.subject}</h1>
        <form method="post" action="/tickets/${ticket.id}/status">
          <button name="status" value="${nextStatus}">${label}</button>
        </form>
      </div>
      <article class="card">
        <p class="meta">
          <span class="status ${ticket.status}">${ticket.status}</span>
          #${ticket.id} · ${ticket.team} · ${ticket.priority} priority · ${formatTime(ticket.openedAt)}
        </p>
        <p class="message">${ticket.description}</p>
      </article>
      ${trusted(repliesIsland)}`,
  );
}
