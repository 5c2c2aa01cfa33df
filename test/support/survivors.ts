import { componentSource } from "./project.ts";

/** Islands that record in `window.log` what happens to them, for the survival tests. */
export const SURVIVORS = {
  "card.ts": componentSource(
    `<p>{@label}</p><button class="add" $click="add">{@count}{%if @count >= 0} né{/if}</button>
     <Tally cid={"tally-" + @label.length} /><div class="slot"><slot /></div><window $ping="ping" />`,
    `props: { label: prop.string({ default: "a" }), theme: prop.string({ fromContext: "theme" }) },
     state: { count: 0 },
     init(_props, component) {
       log("init");
       return component.putAction("start");
     },
     actions: {
       start(_params, component) {
         log("start");
         component.signal.addEventListener("abort", () => log("abort"));
         return component;
       },
       add: (_params, component) => component.putState("count", component.state.count + 1),
       ping: (_params, component) => (log("ping"), component),
       later: (_params, component) => component.putAction({ name: "ping", delay: 300 }),
       save: (_params, component) => component.putCommand("save", { n: 1 }).putCommand("save", { n: 2 }),
     },
     commands: { save: (_params, server) => server.putAction("add") },`,
    `import Tally from "./tally.ts";
     const log = (entry) => (globalThis.log ??= []).push(entry);`,
  ),
  "tally.ts": componentSource(
    '<i $click="add">t{@count}</i>',
    `state: { count: 0 },
     actions: { add: (_params, component) => component.putState("count", component.state.count + 1) },`,
  ),
  "box.ts": componentSource(
    '<u $click="toggle">{@note}</u>{%if @open}<section><slot /></section>{/if}',
    `props: { note: prop.string({ default: "box" }) },
     state: { open: true },
     serverInit: (props, component) => component.putState("seen", props.note),
     actions: { toggle: (_params, component) => component.putState("open", !component.state.open) },`,
  ),
  "shade.ts": componentSource(
    '<p>{@label}</p><button class="add" $click="add">{@count}</button><slot />',
    `shadow: true,
     props: { label: prop.string({ default: "a" }) },
     state: { count: 0 },
     actions: { add: (_params, component) => component.putState("count", component.state.count + 1) },`,
  ),
};

/** What an element shows, with `|` between its texts. */
export const shownBy = (page, selector) =>
  page.locator(selector).evaluate((element) => {
    const texts = (node) =>
      node.nodeType === 3
        ? node.data
        : node.localName === "script" || node.nodeType === 8
          ? ""
          : `|${[...node.childNodes].map(texts).join("")}|`;
    return `${element.shadowRoot ? texts(element.shadowRoot) : ""}${texts(element)}`
      .split("|")
      .map((text) => text.trim())
      .filter((text) => text)
      .join("|");
  });

/** Waits until the island runs, then clicks its own button and its child component's. */
export async function useCard(page, selector) {
  await page.waitForFunction(
    (selector) =>
      [...(document.querySelector(selector)?.childNodes ?? [])].some(
        (node) => node.nodeType === 8 && /^holo/.test(node.data),
      ),
    selector,
  );
  await page.locator(`${selector} > .add`).dispatchEvent("click");
  await page.locator(`${selector} > i`).dispatchEvent("click");
}
