import { holo, page } from "hologram-islands";

export default page({
  route: "/members",
  middleware: [(server) => server.putRedirect("/login")],
  commands: { nothing: (_params, server) => server },
  template: holo`<h1>Members</h1>`,
});
