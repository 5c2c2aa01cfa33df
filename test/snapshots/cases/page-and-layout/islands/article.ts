import { holo, Link, page, prop } from "hologram-islands";
import Frame from "./frame.ts";

export default page({
  route: "/articles/:id",
  params: { id: prop.integer() },
  layout: Frame,
  state: { title: "" },
  serverInit: ({ id }, component) => component.putState("title", `Article ${id}`),
  template: holo`<h1>{@title}</h1><Link to="/articles/{@id + 1}">Next</Link>`,
});
