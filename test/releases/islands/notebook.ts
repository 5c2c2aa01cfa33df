import { component, holo, prop } from "hologram-islands";
import { drafts, notes } from "./stores.ts";

const save = (component, params) => component.putCommand({ name: "save", params, durable: true });

export default component({
  props: { pending: prop.integer({ fromContext: "holo:pending", default: 0 }) },
  stores: { notes, drafts },
  state: { saved: 0 },
  actions: {
    send: (params, component) => save(component, params),
    write: ({ id, text }, component) => save(component.putRecord(notes, { id, text }), { text }),
    erase: ({ id, text }, component) => save(component.deleteRecord(notes, id), { text }),
    draft: (record, component) => component.putRecord(drafts, record),
    saved: (_params, component) => component.putState("saved", component.state.saved + 1),
  },
  commands: {
    async save({ file, ...params }, server) {
      const bytes = file && [...new Uint8Array(await file.arrayBuffer())];
      const upload = file && { file: { name: file.name, type: file.type, bytes } };
      server.locals.ran.push({ user: server.userId, id: server.commandId, ...params, ...upload });
      return server.putAction("saved");
    },
  },
  template: holo`
    <p id="pending">{@pending}</p>
    <p id="saved">{@saved}</p>
    <p id="notes">{%for note <- @notes, key: note.id}[{note.text}{note.due?.getUTCFullYear()}]{/for}</p>
    <p id="drafts">{%for draft <- @drafts, key: draft.id}[{draft.text}]{/for}</p>
  `,
});
