import { component, holo } from "hologram-islands";

export default component({
  state: { email: "", news: false },
  actions: {
    edit: ({ event }, component) => component.putState("email", event.value),
    tick: ({ event }, component) => component.putState("news", event.value),
    clear: (_params, component) => component.putState({ email: "", news: false }),
  },
  template: holo`
    <form $submit="clear">
      <input name="email" value={@email} $change="edit" />
      <input name="news" type="checkbox" checked={@news} $change="tick" />
    </form>
  `,
});
