import { PRIORITIES, SUBJECT_LIMIT, TEAMS, TEXT_LIMIT } from "../tickets/rules.mjs";
import { html } from "./html.mjs";
import { layout } from "./layout.mjs";

const options = (values, chosen) =>
  values.map((value) => html`<option ${value === chosen ? "selected" : ""}>${value}</option>`);

/** A refused form is shown again with what was typed. */
export const newTicketPage = ({ subject, description, team, priority = "normal" } = {}, problem) =>
  layout(
    "New ticket",
    html`<div class="heading"><h1>New ticket</h1></div>
      <form class="card fields" method="post" action="/tickets">
        ${problem && html`<p class="problem" role="alert">${problem}</p>`}
        <label>Subject <input name="subject" value="${subject}" maxlength="${SUBJECT_LIMIT}" required></label>
        <label>Team <select name="team">${options(TEAMS, team)}</select></label>
        <label>Priority <select name="priority">${options(PRIORITIES, priority)}</select></label>
        <label>Description
          <textarea name="description" rows="6" maxlength="${TEXT_LIMIT}" required>${description}</textarea>
        </label>
        <p><button class="primary">Open the ticket</button></p>
      </form>`,
  );
