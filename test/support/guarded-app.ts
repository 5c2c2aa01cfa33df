import { componentSource } from "./project.ts";

const pageSource = (options, template) => `
import { holo, page, prop } from "hologram-islands";
import Shell from "./shell.ts";
export default page({ layout: Shell, ${options} template: holo\`${template}\` });
`;

/** Islands that use every way into the server: commands, uploads, `remoteInit` and pages. */
export const GUARDED_APP = {
  "shell.ts": componentSource("<main><slot /></main>"),
  "post.ts": pageSource(
    `route: "/posts/:id", params: { id: prop.integer() }, state: { user: "" },
    serverInit(params, component, server) {
      if (params.id === 500500500) throw new Error("a private detail");
      return component.putState("user", server.getSession("user", "nobody"));
    },`,
    "<h1>Post {@id} for {@user}</h1>",
  ),
  "probe.ts": componentSource(
    `<button $click={command: :login, params: %{user: "ada"}}>{@user}</button>`,
    `remoteInit: true,
    props: { size: prop.integer({ default: 1 }) },
    state: { user: "" },
    serverInit: (_props, _component, server) => server.pushState("user", server.getSession("user", "nobody")),
    middleware: [(server) => server.putStash("caller", server.locals.caller)],
    commands: {
      echo: (params, server) => server.putAction("echoed", { keys: Object.keys(params), cookie: server.getCookie("c") }),
      login: ({ user }, server) => server.putSession("user", user).pushState({ user }),
      logout: (_params, server) => server.deleteSession("user"),
      put: ({ key, value }, server) => server.putSession(key, value),
      get: ({ key }, server) => server.putAction("seen", { value: server.getSession(key) }),
      spoil(_params, server) {
        server.putSession("user", "spoiled").getSession("cart").push("spoiled");
        throw new Error("on purpose");
      },
      async whoami({ wait = 0, pad = 0 }, server) {
        const run = ++runs;
        await new Promise((resolve) => setTimeout(resolve, wait));
        const seen = { run, user: server.getSession("user"), caller: server.getStash("caller"), url: server.request.url };
        return server.putAction("seen", { ...seen, pad: "x".repeat(pad) });
      },
      runs: (_params, server) => server.putAction("seen", { runs }),
      async read({ file }, server) {
        return server.putAction("seen", { name: file.name, type: file.type, bytes: [...new Uint8Array(await file.arrayBuffer())] });
      },
    },`,
    "let runs = 0;",
  ),
};

export const probe = (name, params?, id?) => ({ id, component: "holo-probe", name, params });
