import { holo, page, prop } from "hologram-islands";

export default page({
  route: "/articles/:id",
  params: { id: prop.integer(), tab: prop.string({ default: "text" }) },
  state: { title: "" },
  serverInit: ({ id }, component) => component.putState("title", `Article ${id}`),
  template: holo`<h1>{@title}</h1>`,
});
