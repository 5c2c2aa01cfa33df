import { beforeAll, expect, test } from "vitest";
import { componentSource } from "./project.ts";
import { LOADER, startSite } from "./site.ts";

/** Runs in the page. An element's content in a form that ignores what only differs in spelling. */
export function describeDom(root) {
  const prefixes = { "http://www.w3.org/2000/svg": "svg:", "http://www.w3.org/1998/Math/MathML": "math:" };
  const describe = (node) => {
    if (node.nodeType === 3) return node.data.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
    if (node.nodeType === 8) return /^($|\/?holo)/.test(node.data) ? "" : `<!--${node.data}-->`;
    if (node.matches("script[data-holo], template[data-holo-slot]")) return "";
    const attributes = [...node.attributes].map(({ name, value, namespaceURI }) => {
      const text = name === "style" ? node.style.cssText : value;
      return ` ${namespaceURI ? "ns:" : ""}${name}${text ? `="${text.replaceAll('"', "&quot;")}"` : ""}`;
    });
    const tag = (prefixes[node.namespaceURI] ?? "") + node.localName;
    const opening = `<${tag}${attributes.sort().join("")}>`;
    const children = node instanceof HTMLTemplateElement ? node.content.childNodes : node.childNodes;
    return /^(br|hr|img|input)$/.test(tag)
      ? opening
      : `${opening}${[...children].map(describe).join("")}</${tag}>`;
  };
  return [...root.childNodes].map(describe).join("");
}

/** Gives the page `describeDom`, and notes the server's elements before any island can start. */
export const instrumentedHead = `<script>window.describeDom = ${describeDom};</script>${LOADER.replace("<script", "<script defer")}`;
export const NOTE_SERVER_NODES = `<script>
  window.serverNodes = [...document.querySelectorAll("[data-way=hydrated] *:not([data-holo], [data-holo-slot])")];
</script>`;

/** What the client's island, the hydrated island and the server's HTML for these props each hold. */
const readThreeWays = (page, tag, html) =>
  page.evaluate(
    ([tag, html]) => {
      const parsed = document.createElement("template");
      parsed.innerHTML = html;
      const island = (way) => describeDom(document.querySelector(`${tag}[data-way=${way}]`));
      return {
        client: island("client"),
        hydrated: island("hydrated"),
        server: describeDom(parsed.content.firstChild),
      };
    },
    [tag, html],
  );

export const setProps = (page, tag, props) =>
  page.evaluate(
    ([tag, props]) => {
      for (const island of document.querySelectorAll(tag)) Object.assign(island, props);
    },
    [tag, props],
  );

/**
 * Runs each case as a client render, a server render and a hydration, and again after each change of props.
 * A case is `{ template, steps: [[props, html], …], options?, preamble?, children? }`; its props are of any type.
 */
export function testThreeWays(cases, sharedFiles = {}) {
  const entries = Object.entries(cases);
  let site: Awaited<ReturnType<typeof startSite>>;

  beforeAll(async () => {
    const files = entries.map(([, { template, steps, options = "", preamble }], index) => {
      const names = new Set(steps.flatMap(([props]) => Object.keys(props)));
      const props = `props: { ${[...names].map((name) => `${name}: prop.any()`)} },`;
      return [`case${index}.ts`, componentSource(template, props + options, preamble)];
    });
    site = await startSite({ ...sharedFiles, ...Object.fromEntries(files) });
  });

  for (const [index, [name, { steps, children }]] of entries.entries()) {
    test(name, async () => {
      const tag = `holo-case${index}`;
      const render = (props) => site.render(tag, props, { children, attributes: { "data-way": "hydrated" } });
      let [[props]] = steps;
      const json = JSON.stringify(props).replaceAll("&", "&amp;").replaceAll("'", "&#39;");
      const bare = `<${tag} data-way="client" data-props='${json}'>${children ?? ""}</${tag}>`;
      const page = await site.open(
        `<form>${bare}</form><form>${await render(props)}</form>${NOTE_SERVER_NODES}`,
        instrumentedHead,
      );
      const replaced = await page.evaluate(() =>
        serverNodes.filter((node) => !node.isConnected).map((node) => node.outerHTML),
      );
      expect(replaced, "hydration keeps the server's elements").toEqual([]);

      for (const [position, [change, html]] of steps.entries()) {
        props = { ...props, ...change };
        if (position) await setProps(page, tag, change);
        expect(await readThreeWays(page, tag, await render(props))).toEqual({
          client: html,
          hydrated: html,
          server: html,
        });
      }
      expect([...(await page.errors()), ...page.uncaught]).toEqual([]);
    });
  }
}
