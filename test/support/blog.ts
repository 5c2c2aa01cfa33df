import { componentSource } from "./project.ts";

/** A page module. `options` is source text; `preamble` goes above the page. */
export const pageSource = (route, template, options = "", preamble = "") => `
import { holo, Link, page, prop } from "hologram-islands";
${preamble}
export default page({
  route: "${route}",
  ${options}
  template: holo\`${template}\`,
});
`;

const imports = (...names) =>
  names.map((name) => `import ${name} from "./${name.toLowerCase()}.ts";`).join("\n");

/** A small site of pages that link to each other. */
export const blog = {
  "layout.ts": componentSource(
    `<!DOCTYPE html>
    <html lang="en">
      <head><title>{@heading} | Blog</title><link rel="icon" href="data:,"><meta name="built" content={stamp()}><Runtime /></head>
      <body class={@dark && "dark"}>
        <nav><Link id="home" to={Home}>Home</Link><button id="dark" $click="darken">{@heading}</button></nav>
        <main><slot /></main>
      </body>
    </html>`,
    `props: { heading: prop.string({ default: "Untitled" }) },
     state: { dark: false },
     actions: { darken: (_, c) => c.putState("dark", true) },`,
    `import { Link, Runtime } from "hologram-islands"; import { stamp } from "./stamp.server.ts"; ${imports("Home")}`,
  ),
  "stamp.server.ts": 'export const stamp = () => "HEAD_ONLY_TEXT";',
  "home.ts": pageSource(
    "/home",
    `<h1>Home</h1><div style="height: 3000px"></div>
    <Link id="post" class="link" to={Post, id: 1}>First</Link>
    <Link id="slow" to={Post, id: 2, wait: 400}>Slow</Link>
    <Link id="comments" to="/posts/1#comments">Comments</Link>
    <Link id="secret" to={Secret}>Secret</Link>
    <Link id="plain" to={Plain}>Plain</Link>
    <Link id="outside" to="/outside">Outside</Link>
    <button id="by-action" $click="go"></button>
    <button id="to-layout" $click={action: :darken, target: "layout"}></button>`,
    'layout: Layout, layoutProps: { heading: "Welcome" }, actions: { go: (_, c) => c.putPage(Post, { id: 3 }) },',
    imports("Layout", "Post", "Secret", "Plain"),
  ),
  "post.ts": pageSource(
    "/posts/:id",
    `<h1>Post {@id + 0} {@text}</h1><Like /><output>{@likes}</output>
    <button id="by-command" $click={command: :next, params: %{id: @id}}></button>
    <div style="height: 3000px"></div><p id="comments">POST_ONLY_TEXT</p><div style="height: 3000px"></div>`,
    `params: { id: prop.integer(), wait: prop.integer({ default: 0 }) },
     layout: Layout,
     state: { heading: "", text: "", likes: 0 },
     async serverInit({ id, wait }, c) {
       await new Promise((resolve) => setTimeout(resolve, wait));
       return c.putState({ heading: "Post " + id, text: "from the server" });
     },
     actions: { like: (_, c) => c.putState({ likes: c.state.likes + 1, heading: "Liked" }) },
     commands: { next: ({ id }, server) => server.putPage({ route: "/posts/:id" }, { id: id + 1 }) },`,
    imports("Layout", "Like"),
  ),
  "like.ts": componentSource('<button id="like" $click="like"></button>'),
  "newest.ts": pageSource("/posts/new", "<h1>New post</h1>", "layout: Layout,", imports("Layout")),
  "secret.ts": pageSource(
    "/secret",
    "<h1>Secret {@user}</h1>",
    `layout: Layout,
     middleware: [(server) => server.getSession("user") ? server.putStash("user", server.getSession("user")) : server.putRedirect(Login)],
     serverInit: (_, c, server) => c.putState("user", server.getStash("user")),`,
    imports("Layout", "Login"),
  ),
  "login.ts": pageSource(
    "/login",
    '<h1>Login</h1><input autofocus><button id="login" $click={command: :login}></button>',
    'layout: Layout, commands: { login: (_, server) => server.putSession("user", "admin").putPage(Secret) },',
    imports("Layout", "Secret"),
  ),
  "forbidden.ts": pageSource(
    "/forbidden",
    "<h1>Forbidden text</h1>",
    "middleware: [(server) => server.putStatus(403)],",
  ),
  "loop.ts": pageSource("/loop", "", 'middleware: [(server) => server.putRedirect("/loop")],'),
  "plain.ts": pageSource(
    "/plain",
    '<h1>Plain {@started}</h1><Link id="name" to={Name, name: "a/b é"}>Name</Link>',
    'init: (_, c) => c.putState("started", "in the browser"),',
    imports("Name"),
  ),
  "name.ts": pageSource("/names/:name", "<h1>{@name}</h1>"),
  "menu.ts": componentSource(
    '<Link id="menu-link" to={Plain}>Plain</Link><button id="menu-go" $click="go"></button><button id="menu-like" $click={action: :like, target: "page"}></button>',
    "actions: { go: (_, c) => c.putPage(Post, { id: 9 }) },",
    `import { Link } from "hologram-islands"; ${imports("Plain", "Post")}`,
  ),
};
