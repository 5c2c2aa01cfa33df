import { createRequire } from "node:module";
import { beforeAll, expect, test } from "vitest";
import { componentSource } from "../../support/project.ts";
import { expectText, startSite } from "../../support/site.ts";

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite({
    "sales.ts": componentSource(
      `<button $click="add">{@values.length} months</button>
       <div style="width: 400px"><canvas></canvas></div>`,
      `state: { values: [3, 5] },
       init: (_, c) => c.putAction("draw"),
       actions: {
         draw(_, c) {
           const { values } = c.state;
           const chart = new Chart(c.element.querySelector("canvas"), {
             type: "bar",
             data: { labels: values.map(String), datasets: [{ data: [...values], backgroundColor: "teal" }] },
             options: { animation: false },
           });
           window.chart = chart;
           c.signal.addEventListener("abort", () => chart.destroy());
           return c;
         },
         add: (_, c) => c.putState("values", [...c.state.values, 8]).putAction("redraw"),
         redraw(_, c) {
           const chart = Chart.getChart(c.element.querySelector("canvas"));
           chart.data.labels = c.state.values.map(String);
           chart.data.datasets[0].data = [...c.state.values];
           chart.update();
           return c;
         },
       },`,
      `import { BarController, BarElement, CategoryScale, Chart, LinearScale } from "chart.js";
       Chart.register(BarController, BarElement, CategoryScale, LinearScale);`,
    ),
    "picker.ts": componentSource(
      `<select style="width: 200px" $fruit-chosen="pick"><option>Apple</option><option>Pear</option></select>
       {%if @fruit}<b>Chosen:</b>{/if} <output>{@fruit}</output>`,
      `state: { fruit: "" },
       init: (_, c) => c.putAction("enhance"),
       actions: {
         enhance(_, c) {
           const select = $(c.element).find("select").select2();
           select.on("change", () => select[0].dispatchEvent(new CustomEvent("fruit-chosen", { detail: select.val() })));
           c.signal.addEventListener("abort", () => select.select2("destroy"));
           return c;
         },
         pick: ({ event: { detail: fruit } }, c) => c.putState("fruit", fruit).putEvent("picked", { fruit }),
       },`,
      `import $ from "jquery";
       import select2 from "select2";
       select2(window, $);`,
    ),
    "watcher.ts": componentSource(
      "<i></i>",
      `props: { name: prop.string() },
       init: (_, c) => c.putAction("watch"),
       actions: {
         watch(_, c) {
           c.signal.addEventListener("abort", () => log.push("abort " + c.props.name));
           log.push(c.props.name + " in " + c.element.localName);
           return c;
         },
       },`,
    ),
    "panel.ts": componentSource(
      `<Watcher cid="kept" name="kept" />{%if @open}<Watcher cid="brief" name="brief" />{/if}`,
      "props: { open: prop.boolean() },",
      'import Watcher from "./watcher.ts";',
    ),
    "gauge.js": `customElements.define("x-gauge", class extends HTMLElement {
      set readings(list) { this.textContent = list.join("+"); }
      connectedCallback() { this.onclick = () => this.dispatchEvent(new CustomEvent("gauge-tap", { detail: 9 })); }
    });`,
    "dial.ts": componentSource(
      '<x-gauge readings={@readings} $gauge-tap="tap"></x-gauge>',
      `state: { readings: [1, 2] },
       actions: { tap: ({ event }, c) => c.putState("readings", [...c.state.readings, event.detail]) },`,
      'import "./gauge.js";',
    ),
  });
  site.host.get("/select2.css", (_request, response) =>
    response.sendFile(createRequire(import.meta.url).resolve("select2/dist/css/select2.css")),
  );
});

const problems = async (page) => [...(await page.errors()), ...page.uncaught];

test("Chart.js draws on a server-rendered canvas, follows the state and is destroyed with the island", async () => {
  const html = await site.render("holo-sales");
  expect(html).toContain("<canvas></canvas>");
  const page = await site.open(html);
  await page.click("button");
  await expectText(page, "button").toBe("3 months");
  const lastBar = await page.evaluate(() => {
    const { x, y } = chart.getDatasetMeta(0).data[2].getCenterPoint();
    return [chart.canvas.isConnected, ...chart.ctx.getImageData(x, y, 1, 1).data];
  });
  expect(lastBar).toEqual([true, 0, 128, 128, 255]);

  await page.evaluate(() => document.querySelector("holo-sales").remove());
  await expect.poll(() => page.evaluate(() => chart.canvas)).toBe(null);
  expect(await problems(page)).toEqual([]);
});

test("Select2's DOM survives a render, and its choice reaches the state and the host", async () => {
  const html = await site.render("holo-picker");
  const page = await site.open(`<link rel="stylesheet" href="/select2.css">${html}
    <script>addEventListener("picked", (event) => { window.picked = [event.target.localName, event.detail]; })</script>`);
  const widget = await page.waitForSelector(".select2-selection");
  await widget.click();
  await page.click(".select2-results__option:has-text('Pear')");
  await expectText(page, "output").toBe("Pear");
  expect(await widget.evaluate((node) => [node.isConnected, node.textContent])).toEqual([true, "Pear"]);
  expect(await page.evaluate(() => picked)).toEqual(["holo-picker", { fruit: "Pear" }]);
  expect(await problems(page)).toEqual([]);
});

test("a signal aborts when its component or its island is removed, and not when the island moves", async () => {
  const page = await site.open("<script>log = []</script><holo-panel open></holo-panel><main></main>");
  const island = await page.$("holo-panel");
  const expectLog = () => expect.poll(() => page.evaluate(() => log.join(", ")));
  await expectLog().toBe("kept in holo-panel, brief in holo-panel");

  await island.evaluate(async (element) => {
    log.length = 0;
    document.querySelector("main").append(element);
    await new Promise((resolve) => setTimeout(resolve, 80));
    element.open = false;
  });
  await expectLog().toBe("abort brief");
  await island.evaluate((element) => element.remove());
  await expectLog().toBe("abort brief, abort kept");

  await island.evaluate((element) => document.body.append(element));
  await expectLog().toBe("abort brief, abort kept, kept in holo-panel");
  expect(await problems(page)).toEqual([]);
});

test("a custom element gets properties and sends events, drawn by either side", async () => {
  const page = await site.open(`<holo-dial></holo-dial>${await site.render("holo-dial")}`);
  const gauges = page.locator("x-gauge");
  expect(await gauges.allTextContents()).toEqual(["1+2", "1+2"]);
  for (const gauge of await gauges.all()) await gauge.click();
  expect(await gauges.allTextContents()).toEqual(["1+2+9", "1+2+9"]);
  expect(await problems(page)).toEqual([]);
});
