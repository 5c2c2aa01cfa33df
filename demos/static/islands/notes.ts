import { component, holo, type Server } from "hologram-islands";

// The session is a cookie, which holds 4 KB.
const MOST_NOTES = 5;
const NOTE_LIMIT = 120;

const savedNotes = (server: Server) => server.getSession<string[]>("notes", []);

const save = (server: Server, notes: string[]) =>
  server.putSession("notes", notes).pushState({ notes, problem: "" });

function noteProblem(text: string, notes: string[]) {
  if (!text || text.length > NOTE_LIMIT) return `Write 1 to ${NOTE_LIMIT} characters.`;
  if (notes.includes(text)) return "You have that note already.";
  if (notes.length >= MOST_NOTES) return `There is room for ${MOST_NOTES} notes. Remove one first.`;
}

export default component({
  state: { notes: [] as string[], draft: "", problem: "" },
  remoteInit: true,
  serverInit: (_props, component, server) => component.putState("notes", savedNotes(server)),
  actions: {
    edit: (params, component) => component.putState("draft", params.event.value),
    command_failed: (_params, component) => component.putState("problem", "That could not be saved."),
  },
  commands: {
    add({ event }, server) {
      const text = String(event?.text ?? "").trim();
      const notes = savedNotes(server);
      const problem = noteProblem(text, notes);
      return problem ? server.pushState({ problem }) : save(server, [...notes, text]).pushState("draft", "");
    },
    remove({ note }, server) {
      const others = savedNotes(server).filter((other) => other !== note);
      return save(server, others);
    },
  },
  template: holo`
    <ul>
      {%for note <- @notes, key: note}
        <li><span>{note}</span> <button aria-label="Remove {note}" $click={command: :remove, params: %{note: note}}>&times;</button></li>
      {/for}
    </ul>
    <form $submit={command: :add}>
      <input name="text" aria-label="Note" placeholder="What would you change next time?" maxlength={NOTE_LIMIT} value={@draft} $change="edit" />
      <button>Save note</button>
    </form>
    {%if @problem}<p role="alert">{@problem}</p>{/if}
  `,
});
