import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { componentSource } from "../../support/project.ts";
import { expectText, startSite } from "../../support/site.ts";

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite({
    "numbers.ts": componentSource(
      "<ul>{%for n <- @items, key: n}<li>{n}</li>{/for}</ul>",
      "props: { items: prop.list() },",
    ),
    "labels.ts": componentSource(
      `{%for {id, label} <- @items, key: id}<a $click={:pick, label}>{label}</a>{/for}
      {%for item <- @items, key: item.id}<b $click={:pick, label: item.label}>{item.label}</b><i $click={:pick, label: item.label + @mark}>i</i>{/for}
      <u $click={:pick, label: @mark}>u</u><output>{@picked}</output>`,
      `props: { items: prop.list(), mark: prop.string() }, state: { picked: "" },
       actions: { pick: ({ label }, component) => component.putState("picked", component.state.picked + label + ";") },`,
    ),
    "row.ts": componentSource(
      '<li id={@id}><input $blur="note" $focus="note"><output>{@notes}</output></li>',
      "props: { id: prop.string() }, state: { notes: 0 }, actions: { note: (_, c) => c.putState('notes', c.state.notes + 1) },",
    ),
    "rows.ts": componentSource(
      "<ul>{%for id <- @items, key: id}<Row cid={id} id={id} />{/for}</ul>",
      "props: { items: prop.list() },",
      'import Row from "./row.ts";',
    ),
  });
});

/** The fewest moves: all kept rows but a longest run that is already in order. */
function fewestMoves(before, after) {
  const positions = after.map((n) => before.indexOf(n)).filter((position) => position >= 0);
  const runs = [];
  for (const [index, position] of positions.entries()) {
    runs[index] = 1 + Math.max(0, ...runs.filter((_, earlier) => positions[earlier] < position));
  }
  return positions.length - Math.max(0, ...runs);
}

test("any change of a keyed list keeps each row's node, with the fewest moves", async () => {
  const lists = fc.sample(fc.shuffledSubarray([...Array(12).keys()]), { seed: 3, numRuns: 400 });
  const page = await site.open("<holo-numbers></holo-numbers>");
  const results = await page.evaluate(async (lists) => {
    const list = document.querySelector("ul");
    const results = [];
    for (const items of lists) {
      const before = new Map([...list.children].map((row) => [row.textContent, row]));
      const added = [];
      const observer = new MutationObserver((records) =>
        added.push(...records.flatMap((record) => [...record.addedNodes])),
      );
      observer.observe(list, { childList: true });
      list.parentNode.items = items;
      await null;
      await null;
      observer.disconnect();
      const rows = [...list.children];
      results.push({
        items: rows.map((row) => +row.textContent),
        moves: added.filter((row) => before.has(row.textContent)).length,
        replaced: rows.filter((row) => (before.get(row.textContent) ?? row) !== row).length,
      });
    }
    return results;
  }, lists);
  expect(results).toEqual(
    lists.map((items, index) => ({ items, moves: fewestMoves(lists[index - 1] ?? [], items), replaced: 0 })),
  );
});

test.each(["with", "without"])(
  "a moved row keeps its focus, caret and component state, %s moveBefore",
  async (support) => {
    const page = await site.open(`<holo-rows items='["a","b","c"]'></holo-rows>`);
    if (support === "without") await page.evaluate(() => delete Element.prototype.moveBefore);
    await page.click("#a input");
    await page.keyboard.type("xz");
    await page.keyboard.press("ArrowLeft");
    await page
      .locator("holo-rows")
      .evaluate((island) => void Object.assign(island, { items: ["b", "c", "a"] }));
    await page.keyboard.type("y");
    expect(await page.inputValue("li:last-of-type input")).toBe("xyz");
    await expectText(page, "#a output").toBe("1");
  },
);

test("a duplicate key is reported and loses no row", async () => {
  const page = await site.open('<holo-numbers items="[1,2,1]"></holo-numbers>');
  await expectText(page, "ul").toBe("121");
  expect(await page.errors()).toEqual([{ code: "duplicate_key", message: expect.stringContaining("key 1") }]);
  for (const items of [[2, 1, 1, 2], [1, 2], []]) {
    await page
      .locator("holo-numbers")
      .evaluate((island, items) => void Object.assign(island, { items }), items);
    await expectText(page, "ul").toBe(items.join(""));
  }
});

test("a row that outlives its duplicate keeps its node from then on", async () => {
  const page = await site.open('<holo-numbers items="[1,2,1]"></holo-numbers>');
  const isKept = await page.locator("holo-numbers").evaluate(async (island) => {
    const survivor = island.querySelector("li:last-of-type");
    for (const items of [
      [2, 1],
      [1, 2],
    ]) {
      island.items = items;
      await new Promise((resolve) => setTimeout(resolve));
    }
    return island.querySelector("li") === survivor;
  });
  expect(isKept).toBe(true);
});

test.each([
  ["replaced", (island) => [{ ...island.items[0], label: "new" }]],
  ["changed in place", (island) => [Object.assign(island.items[0], { label: "new" })]],
])("a row's text and bindings follow an item that is %s", async (_how, change) => {
  const page = await site.open(`<holo-labels mark="?" items='[{"id":1,"label":7}]'></holo-labels>`);
  await expectText(page, "b").toBe("7");
  const island = await page.locator("holo-labels").elementHandle();
  const items = await island.evaluateHandle(change);
  await island.evaluate((element, items) => void Object.assign(element, { items, mark: "!" }), items);
  for (const selector of ["a", "b", "i", "u"]) await page.click(selector);
  await expectText(page, "output").toBe("new;new;new!;!;");
  await expectText(page, "b").toBe("new");
});

test("replacing every row keeps what other code added beside them", async () => {
  const page = await site.open('<holo-numbers items="[1,2]"></holo-numbers>');
  await page.locator("holo-numbers").evaluate((island) => {
    island.querySelector("ul").append("added");
    island.items = [3];
  });
  await expectText(page, "ul").toBe("3added");
});
