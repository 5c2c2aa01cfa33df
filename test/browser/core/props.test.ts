import { beforeAll, expect, test } from "vitest";
import { componentSource } from "../../support/project.ts";
import { expectText, startSite } from "../../support/site.ts";

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite({
    "score.ts": componentSource(
      '<p>{@kill_count}/{@maxLevel}</p><button $click="read">{@read}</button>',
      `props: { kill_count: prop.integer({ default: 7 }), maxLevel: prop.integer({ default: 9 }) },
       state: { read: 0 },
       actions: { read: (_, component) => component.putState("read", component.props.kill_count) },`,
    ),
    "typed.ts": componentSource(
      "<p>{JSON.stringify([@a, @atom, @flag, @float, @list, @map, @text, @tuple, @fn?.(2)])}</p>",
      `props: { a: prop.any(), atom: prop.atom(), flag: prop.boolean(), float: prop.float(), list: prop.list(),
        map: prop.map(), text: prop.string(), tuple: prop.tuple(), fn: prop.function() },`,
    ),
    "strict.ts": componentSource(
      "<p>{@name}:{@size}</p>",
      'props: { name: prop.string({ required: true }), size: prop.atom({ values: ["s", "m"], default: "s" }) },',
    ),
    "native.ts": componentSource(
      "<p>{JSON.stringify([@title, @id, @hidden])}</p>",
      "props: { title: prop.string(), id: prop.integer(), hidden: prop.boolean({ default: false }) },",
    ),
  });
});

const change = (page, edit) => page.locator("body > :first-child").evaluate(edit);

test.each([
  ['kill-count="3" max-level="4"'],
  ['kill_count="3" max_level="4"'],
  ['data-kill-count="3" data-max-level="4"'],
  [`data-props='{"kill_count": 3, "maxLevel": 4}'`],
  [`kill-count="3" data-props='{"kill_count": 1, "maxLevel": 4}'`],
])("props are set by %s", async (attributes) => {
  await expectText(await site.open(`<holo-score ${attributes}></holo-score>`), "p").toBe("3/4");
});

test("attributes, data-props and properties are live, and the last one set wins", async () => {
  const page = await site.open("<holo-score></holo-score>");
  await expectText(page, "p").toBe("7/9");
  await change(page, (island) => island.setAttribute("kill-count", "1"));
  await expectText(page, "p").toBe("1/9");
  await change(page, (island) => Object.assign(island, { kill_count: 2 }));
  await change(page, (island) => island.setAttribute("data-props", '{"maxLevel": 5}'));
  await expectText(page, "p").toBe("2/5");
  await change(page, (island) => island.setAttribute("kill-count", "3"));
  await expectText(page, "p").toBe("3/5");
  await change(page, (island) => island.removeAttribute("kill-count"));
  await expectText(page, "p").toBe("7/5");
  expect(await change(page, (island) => island.maxLevel)).toBe(5);
});

test("an action sees an attribute that was set in the same tick", async () => {
  const page = await site.open("<holo-score></holo-score>");
  await change(page, (island) => {
    island.setAttribute("kill-count", "42");
    island.querySelector("button").click();
  });
  await expectText(page, "button").toBe("42");
});

test("a property that is set before the code arrives is kept, and stays live", async () => {
  const page = await site.open(
    '<holo-score kill-count="1"></holo-score><script>document.body.firstChild.kill_count = 5</script>',
  );
  await expectText(page, "p").toBe("5/9");
  await change(page, (island) => Object.assign(island, { kill_count: 6 }));
  await expectText(page, "p").toBe("6/9");
});

test("text is converted by the prop's type", async () => {
  const page = await site.open(
    `<holo-typed a="1" atom="ok" flag float=" -1.5e1" list="[1]" map='{"k":2}' text="007" tuple='["a",1]'></holo-typed>`,
  );
  await change(page, (island) => Object.assign(island, { fn: (n) => n * 2 }));
  await expectText(page, "p").toBe('["1","ok",true,-15,[1],{"k":2},"007",["a",1],4]');
  await change(page, (island) => island.setAttribute("flag", "false"));
  await expectText(page, "p").toContain('"ok",false');
  expect(await page.errors()).toEqual([]);
});

test.each([
  ["holo-score", "kill-count", "kill_count", "five"],
  ["holo-score", "kill-count", "kill_count", "1.5"],
  ["holo-score", "kill-count", "kill_count", ""],
  ["holo-typed", "float", "float", "1,5"],
  ["holo-typed", "flag", "flag", "maybe"],
  ["holo-typed", "list", "list", "{}"],
  ["holo-typed", "map", "map", "{oops"],
  ["holo-typed", "fn", "fn", "alert(1)"],
])("<%s %s> (%s) reports the value '%s'", async (tag, attribute, name, value) => {
  const page = await site.open(`<${tag} ${attribute}="${value}"></${tag}>`);
  const message = expect.stringContaining(`<${tag}>: the prop ${name} cannot be "${value}"`);
  expect(await page.errors()).toEqual([{ code: "invalid_prop", message }]);
  expect(await page.locator("p").count()).toBe(1);
});

test("a value that does not fit leaves the last good one", async () => {
  const page = await site.open('<holo-score kill-count="3"></holo-score>');
  await change(page, (island) => island.setAttribute("kill-count", "x"));
  await change(page, (island) => Object.assign(island, { kill_count: [] }));
  await change(page, (island) => island.setAttribute("data-props", "{"));
  expect((await page.errors()).map(({ code }) => code)).toEqual(Array(3).fill("invalid_prop"));
  await expectText(page, "p").toBe("3/9");
});

test("required and values are enforced", async () => {
  const page = await site.open('<holo-strict size="xl"></holo-strict>');
  expect((await page.errors()).map(({ message }) => message)).toEqual([
    expect.stringContaining("name cannot be undefined"),
    expect.stringMatching(/size cannot be "xl".*one of s, m/),
  ]);
  await expectText(page, "p").toBe(":s");
});

test("props named title, id and hidden work, and stay the element's own too", async () => {
  const page = await site.open('<holo-native title="T" id="5"></holo-native>');
  await expectText(page, "p").toBe('["T",5,false]');
  await change(page, (island) => Object.assign(island, { title: "U", id: 6, hidden: true }));
  await expectText(page, "p").toBe('["U",6,true]');
  expect(await page.evaluate(() => document.getElementById("6").title)).toBe("U");
});

test("the server's props hold until the host sets others", async () => {
  const page = await site.open(await site.render("holo-score", { kill_count: 2, maxLevel: 3 }));
  await change(page, (island) => island.setAttribute("max-level", "4"));
  await expectText(page, "p").toBe("2/4");
});

test("a prop may have any one letter as its name, as the runtime's shortened names do", async () => {
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  const alone = await startSite({
    "letters.ts": componentSource(
      `<p>${letters.map((letter) => `{@${letter}}`).join("")}<slot /></p>`,
      `props: { ${letters.map((letter) => `${letter}: prop.string()`)} },`,
    ),
  });
  const page = await alone.open(`<holo-letters>!</holo-letters><script>
    for (const letter of ${JSON.stringify(letters)}) document.querySelector("holo-letters")[letter] = letter;</script>`);
  await expectText(page, "p").toBe(`${letters.join("")}!`);
});
