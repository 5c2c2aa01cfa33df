import { holo, Link, page, prop } from "hologram-islands";
import Shell from "./shell.ts";

export default page({
  route: "/articles/:id",
  params: { id: prop.integer() },
  layout: Shell,
  state: { heading: "", likes: 0 },
  serverInit: ({ id }, component) => component.putState({ heading: `Article ${id}`, likes: id * 10 }),
  actions: { like: (_params, component) => component.putState("likes", component.state.likes + 1) },
  template: holo`<h1>{@heading}</h1><button $click="like">{@likes}</button><Link to="/articles/{@id + 1}">Next</Link>`,
});
