import { expect, test } from "vitest";
import { newPage } from "../../support/browser.ts";
import { componentSource } from "../../support/project.ts";
import { startSite } from "../../support/site.ts";

const SWAPS = 1000;

// Only Chromium can be made to collect garbage.
test.skipIf(process.env.HOLO_BROWSER === "firefox")(
  "nothing is retained after 1,000 host swaps",
  async () => {
    const site = await startSite({
      "busy.ts": componentSource(
        '<button $click="tick">{@theme}</button><slot /><window $resize="tick" /><document $click="tick" />',
        `props: { theme: prop.string({ fromContext: "theme" }) },
       init: (_props, component) => component.putContext("inner", 1).putAction("start"),
       actions: {
         start(_params, component) {
           const payload = {};
           window.states.push(new WeakRef(payload));
           window.started?.();
           return component.putState("payload", payload).putAction({ name: "tick", delay: 600000 });
         },
         tick: (_params, component) => component,
       },`,
      ),
    });
    const html = `<holo-busy cid="a"><holo-busy></holo-busy></holo-busy>${await site.render("holo-busy")}
    <holo-context value='{"theme":"light"}'><holo-busy></holo-busy></holo-context>
    <holo-busy load="visible" style="position:absolute;top:9000px"></holo-busy>`;
    const page = await newPage({});
    await page.goto(site.publish('<script>Hologram.putContext("theme", "dark")</script><main></main>'));
    await page.evaluate(
      async ([html, swaps]) => {
        Object.assign(window, { states: [], elements: [] });
        const main = document.querySelector("main");
        for (let swap = 1; swap <= swaps; swap++) {
          await new Promise((resolve) => {
            window.started = () => states.length === swap * 4 && resolve();
            main.innerHTML = html;
            for (const element of main.querySelectorAll("holo-busy, holo-context"))
              elements.push(new WeakRef(element));
          });
          if (swap % 20 === 0) await new Promise((resolve) => setTimeout(resolve));
        }
        main.replaceChildren();
      },
      [html, SWAPS],
    );
    expect(await page.evaluate(() => [states.length, elements.length])).toEqual([SWAPS * 4, SWAPS * 6]);

    const devtools = await page.context().newCDPSession(page.mainFrame());
    await expect
      .poll(async () => {
        await devtools.send("HeapProfiler.collectGarbage");
        return page.evaluate(() =>
          [states, elements].map((all) => all.filter((weak) => weak.deref()).length),
        );
      })
      .toEqual([0, 0]);
    expect(await page.errors()).toEqual([]);
  },
);
