import { holo, Link, page } from "hologram-islands";
import { TEAMS } from "../../tickets/rules.mjs";
import { ticketStore } from "../tickets.server.ts";
import type { TicketSummary } from "../types.ts";
import { signedIn } from "./guard.server.ts";
import Layout from "./layout.ts";
import Team from "./team.ts";

function workload(team: string, all: TicketSummary[]) {
  const tickets = all.filter((ticket) => ticket.team === team);
  const open = tickets.filter(({ status }) => status === "open");
  const urgent = open.filter(({ priority }) => priority === "urgent");
  return { team, open: open.length, urgent: urgent.length, closed: tickets.length - open.length };
}

export default page({
  route: "/staff",
  layout: Layout,
  layoutProps: { title: "Overview" },
  middleware: [signedIn],
  state: { rows: [] as ReturnType<typeof workload>[] },

  serverInit(_params, component, server) {
    const tickets = ticketStore(server).all();
    return component.putState({ rows: TEAMS.map((team) => workload(team, tickets)) });
  },

  template: holo`
    <table>
      <thead><tr><th>Team</th><th>Open</th><th>Urgent</th><th>Closed</th></tr></thead>
      <tbody>
        {%for row <- @rows, key: row.team}
          <tr>
            <td><Link to={Team, team: row.team}>{row.team}</Link></td>
            <td>{row.open}</td>
            <td class={row.urgent > 0 && "urgent"}>{row.urgent}</td>
            <td>{row.closed}</td>
          </tr>
        {/for}
      </tbody>
    </table>
  `,
});
