import { component, holo, prop } from "hologram-islands";

const UNITS = { daily: "day", weekly: "week", monthly: "month", yearly: "year" };
const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

export default component({
  props: { invoice: prop.map<{ rrule?: { freq?: string } }>({ default: {} }) },
  state: { unit: "month", interval: "1" },

  serverInit({ invoice }, component, server) {
    // What is inside a map is the visitor's input, and unchecked.
    const freq = invoice.rrule?.freq ?? "monthly";
    const unit = Object.entries(UNITS).find(([name]) => name === freq)?.[1];
    if (!unit) return server.putStatus(422);
    return [
      component.putState({ unit }),
      server.putAction({ name: "show", target: "summary", params: { unit, interval: "1" } }),
    ];
  },

  actions: {
    edit(params, component) {
      const interval = params.event.value;
      return component
        .putState({ interval })
        .putAction({ name: "show", target: "summary", params: { unit: component.state.unit, interval } });
    },
  },

  template: holo`
    <label>Every
      <input type="number" min="1" required name="invoice[rrule][interval]" value={@interval} $change="edit">
      {@unit}{@interval === "1" ? "" : "s"}
    </label>
    {%if @unit === "week"}
      {%for day <- WEEKDAYS}
        <label><input type="checkbox" name="invoice[rrule][weekdays][]" value={day}> {day}</label>
      {/for}
    {/if}
    {%if @unit === "year"}
      <label>in
        <select name="invoice[rrule][month]">{%for month <- MONTHS}<option>{month}</option>{/for}</select>
      </label>
    {/if}
    {%if @unit === "month" || @unit === "year"}
      <label>on day <input type="number" min="1" max="31" name="invoice[rrule][day]" value="1"></label>
    {/if}
  `,
});
