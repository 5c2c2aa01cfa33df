import { buildSync } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { newPage } from "../../support/browser.ts";
import { componentSource } from "../../support/project.ts";
import { expectText, LOADER, startSite } from "../../support/site.ts";

const stars = (options = "state: { open: false, stars: 0 },") =>
  componentSource(
    '<span tabindex="0" $click="more" $key_down.arrow_up="more">{@stars}</span>',
    `${options}
     field: { value: ({ stars }) => stars || null },
     actions: { more: (_, c) => c.putState("stars", c.state.stars + 1) },`,
  );

const text = (options = "") =>
  componentSource(
    '<input value={@text} $change="edit" /><i>{@disabled}</i><slot />',
    `${options}
     props: { disabled: prop.boolean({ default: false }), labels: prop.list() },
     state: { text: "" },
     field: { value: ({ text }) => text },
     actions: { edit: ({ event }, c) => c.putState("text", event.value) },`,
  );

const HOSTS = {
  vue: 'import * as Vue from "vue/dist/vue.esm-bundler.js"; window.Vue = Vue;',
  react:
    'import * as React from "react"; import { createRoot } from "react-dom/client"; Object.assign(window, { React, createRoot });',
  jquery3: 'import jQuery from "jquery"; window.jQuery = jQuery;',
  jquery4: 'import jQuery from "jquery4"; window.jQuery = jQuery;',
};
const library = (name) => `<script src="/library/${name}"></script>`;

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite({
    "stars.ts": stars(),
    "valued.ts": stars(
      "props: { value: prop.integer({ default: 0 }) }, state: ({ value }) => ({ stars: value }),",
    ),
    "text.ts": text(),
    "sealed.ts": text("shadow: true,"),
    "tags.ts": componentSource(
      "{@tags.join()}",
      "state: { tags: [1, 2] }, field: { value: ({ tags }) => tags },",
    ),
    "agree.ts": componentSource(
      '<input type="checkbox" checked={@on} $change="flip" />',
      `state: { on: false }, field: { value: ({ on }) => on && "yes" },
       actions: { flip: ({ event }, c) => c.putState("on", event.value) },`,
    ),
    ...Object.fromEntries(
      Object.entries({
        "time.ts":
          "actions: { form_set: ({ value }, c) => c.putState({ h: value.slice(0, 2), m: value.slice(3) }) },",
        "clock.ts": "",
      }).map(([file, actions]) => [
        file,
        componentSource(
          "{@h}",
          `state: { h: "01", m: "02" }, field: { value: ({ h, m }) => h + ":" + m }, ${actions}`,
        ),
      ]),
    ),
  });
  site.host.get("/library/:name", ({ params }, response) => {
    const stdin = { contents: HOSTS[params.name], resolveDir: process.cwd() };
    const define = { "process.env.NODE_ENV": '"production"' };
    response.type("js").send(buildSync({ stdin, bundle: true, write: false, define }).outputFiles[0].text);
  });
});

const HELPERS = `<script>
  const submitted = () => decodeURIComponent(new URLSearchParams(new FormData(document.forms[0])));
  const heard = [];
  for (const type of ["input", "change"]) addEventListener(type, ({ target }) => heard.push(type + " " + target.value));
</script>`;
const open = (fields, head = "") => site.open(`<form id="f">${fields}</form>`, head + HELPERS + LOADER);
const openLazy = async (body, head = "") => {
  const page = await newPage();
  await page.goto(site.publish(body, head + HELPERS + LOADER));
  return page;
};
const form = (page) => expect.poll(() => page.evaluate(() => submitted()));

test.each(["jquery3", "jquery4"])("%s serialises what the form submits, and sets values", async (name) => {
  const lazy = await site.render(
    "holo-valued",
    { value: 7 },
    { attributes: { name: "lazy", load: "interaction" } },
  );
  const page = await openLazy(
    `<form><holo-valued id="a" name="a" value="3"></holo-valued><holo-stars id="b" name="b"></holo-stars>
     <holo-tags id="c" name="c"></holo-tags><holo-valued name="off" value="1" disabled></holo-valued>${lazy}</form>`,
    library(name),
  );
  await page.waitForSelector("#b span");
  await expectText(page, "#a").toBe("3");
  await expectText(page, "#c").toBe("1,2");
  const read = () => page.evaluate(() => [jQuery("form").serialize(), submitted(), jQuery("#a").val()]);
  expect(await read()).toEqual([...Array(2).fill("a=3&c=1&c=2&lazy=7"), "3"]);
  await page.evaluate(() => void [jQuery("#a").val(4), jQuery("#b").val(5), jQuery("#c").val([9])]);
  expect(await read()).toEqual([...Array(2).fill("a=4&b=5&c=9&lazy=7"), "4"]);
  expect([await page.evaluate(() => heard), await page.errors()]).toEqual([[], []]);
});

const FRAMEWORKS = {
  vue: `const app = Vue.createApp({
      data: () => ({ a: 2, b: 3, c: "hi" }),
      template: '<holo-stars name="a" v-model="a" /><holo-valued name="b" v-model="b" /><holo-text name="c" v-model="c" /><p>{{a}} {{b}} {{c}}</p>',
    });
    app.config.compilerOptions.isCustomElement = (tag) => tag.includes("-");
    const model = app.mount("form");
    window.setModel = (values) => void Object.assign(model, values);`,
  react: `const h = React.createElement;
    function App() {
      const [model, setModel] = React.useState({ a: 2, b: 3, c: "hi" });
      window.setModel = setModel;
      const field = (tag, name) =>
        h(tag, { name, value: model[name], onChange: ({ target }) => setModel({ ...model, [name]: target.value }) });
      return h("div", null, field("holo-stars", "a"), field("holo-valued", "b"), field("holo-text", "c"),
        h("p", null, Object.values(model).join(" ")));
    }
    createRoot(document.forms[0]).render(h(App));`,
};

test.each(["vue before", "vue after", "react before", "react after"])(
  "a framework's model and the field follow each other (%s the loader)",
  async (title) => {
    const [name, order] = title.split(" ");
    const page = await newPage();
    const head = library(name) + HELPERS + (order === "after" ? LOADER : "");
    await page.goto(site.publish(`<form></form><script>${FRAMEWORKS[name]}</script>`, head));
    await page.waitForSelector("p");
    if (order === "before") await page.addScriptTag({ url: "/hologram/holo.js" });
    await form(page).toBe("a=2&b=3&c=hi");
    await page.click("holo-stars span");
    await page.click("holo-valued span");
    await page.locator("input").press("End");
    await page.keyboard.type("!?");
    await expectText(page, "p").toBe("3 4 hi!?");
    await page.evaluate(() => setModel({ a: null, b: 3, c: "bye" }));
    await form(page).toBe("b=3&c=bye");
    expect(await page.inputValue("input")).toBe("bye");
    expect([...(await page.errors()), ...page.uncaught]).toEqual([]);
  },
);

test.each(["holo-stars", "holo-valued"])("<%s> has an input's value, default and reset", async (tag) => {
  const page = await open(`<${tag} id="x" name="x" value="1"></${tag}><input id="y" name="y" value="1">`);
  const steps = await page.evaluate(() =>
    [
      () => {},
      (field) => (field.defaultValue = "2"),
      (field) => (field.value = 3),
      (field) => field.setAttribute("value", "4"),
      () => f.reset(),
      (field) => (field.defaultValue = "5"),
      (field) => (field.required = true),
      (field) => (field.value = ""),
      (field) => (field.readOnly = true),
      (field) => (field.readOnly = false),
      (field) => (field.value = "6"),
      (field) => field.setCustomValidity("No."),
      (field) => (field.disabled = true),
      (field) => (field.disabled = false),
      (field) => field.setCustomValidity(""),
      (field) => field.setAttribute("form", "none"),
    ].map((step) => {
      for (const field of [x, y]) step(field);
      return [x, y].map((field) => [
        `${step}`,
        field.value,
        field.defaultValue,
        field.form?.id,
        field.checkValidity(),
        field.willValidate && [field.validity.valueMissing, field.validationMessage],
        new FormData(f).get(field.name) ?? "",
      ]);
    }),
  );
  for (const [island, input] of steps) expect(island).toEqual(input);
  expect([await page.evaluate(() => heard), await page.errors()]).toEqual([[], []]);
});

test("a value that takes several keys of the state is set by form_set", async () => {
  const page = await open('<holo-time id="a" name="a"></holo-time><holo-clock id="b" name="b"></holo-clock>');
  await page.evaluate(() => {
    for (const field of [a, b]) field.value = "10:30";
  });
  await form(page).toBe("a=10:30&b=01:02");
  expect(await page.errors()).toEqual([
    { code: "invalid_prop", message: expect.stringContaining("form_set") },
  ]);
});

test.each([
  ["set", "disabled", ""],
  ["own", "disabled", ""],
  ["own", "readonly", "a=1&b=&c="],
])("a field cannot be edited while its %s attribute says %s", async (owner, attribute, submitted) => {
  const page = await open(
    `<fieldset class="set"><holo-stars class="own" name="a" value="1"></holo-stars>
     <holo-text class="own" name="b"></holo-text><holo-sealed class="own" name="c"></holo-sealed></fieldset>`,
  );
  const toggle = () =>
    page.$$eval(`.${owner}`, (all, name) => all.map((element) => element.toggleAttribute(name)), attribute);
  const edit = async () => {
    await page.click("span", { force: true });
    await page.press("span", "ArrowUp");
    for (const input of await page.locator("input").all()) {
      await input.click({ force: true });
      await page.keyboard.type("x");
    }
  };
  await toggle();
  await edit();
  await form(page).toBe(submitted);
  expect(await page.locator(`input[${attribute}]`).count()).toBe(2);
  expect(await page.locator("i").allTextContents()).toEqual(Array(2).fill(`${attribute === "disabled"}`));
  await toggle();
  await edit();
  await form(page).toBe("a=3&b=x&c=x");
  expect(await page.locator("i").allTextContents()).toEqual(["false", "false"]);
});

test.each(["holo-text", "holo-sealed"])(
  "<%s> takes the focus, fires one event of each type, and submits",
  async (tag) => {
    const page = await open(
      `<label for="x">Name</label><${tag} id="x" name="x"></${tag}><${tag} id="y" name="y" autofocus></${tag}>
     <label><b>Agree</b><holo-agree name="z"></holo-agree></label><button name="go"></button>
     <script>f.onsubmit = (event) => (heard.push("submit " + event.submitter.name), false)</script>`,
    );
    await page.keyboard.type("a");
    await page.click("label[for]");
    await page.keyboard.type("b");
    await page.click("b");
    await page.evaluate(() => y.focus());
    await page.keyboard.press("Enter");
    await form(page).toBe("x=b&y=a&z=yes");
    expect((await page.evaluate(() => heard)).join()).toBe(
      "input a,change a,input b,change b,input yes,change yes,submit go",
    );
  },
);

test.each(["holo-text", "holo-sealed"])(
  "the host still hears a control among the children of <%s>",
  async (tag) => {
    const page = await open(`<${tag} name="x"><textarea></textarea></${tag}>`);
    await page.locator("textarea").pressSequentially("a");
    expect(await page.evaluate(() => heard)).toEqual(["input a"]);
  },
);

test("before its code has come, a field has its value, can be set, and is locked", async () => {
  const lazy = (id, more = {}) =>
    site.render(
      "holo-valued",
      { value: 2 },
      { attributes: { id, name: id, "defer-hydration": true, ...more } },
    );
  const page = await openLazy(
    `<form id="f">${await lazy("a", { required: true })}${await lazy("b", { disabled: true })}
     <holo-text id="c" name="c" required defer-hydration></holo-text></form>`,
  );
  await page.click("#b span", { force: true });
  expect(await page.evaluate(() => [a.value, a.form.id, a.checkValidity(), c.checkValidity()])).toEqual([
    "2",
    "f",
    true,
    false,
  ]);
  await page.evaluate(() => {
    a.value = 5;
    b.disabled = false;
    Object.assign(c, { value: "early", labels: ["kept"] }).focus();
  });
  await form(page).toBe("a=5&b=2&c=early");
  await page.$$eval("[defer-hydration]", (all) =>
    all.map((field) => field.removeAttribute("defer-hydration")),
  );
  await expectText(page, "#a span").toBe("5");
  await page.waitForSelector("#c input:focus");
  await form(page).toBe("a=5&b=2&c=early");
  expect(await page.evaluate(() => c.labels)).toEqual(["kept"]);
  await page.evaluate(() => f.reset());
  await form(page).toBe("a=2&b=2&c=");
  expect(await page.errors()).toEqual([]);
});

test("Back restores a field's value", async () => {
  const page = await open(
    `<holo-stars name="a"></holo-stars>${await site.render("holo-valued", { value: 4 }, { attributes: { name: "b" } })}
     <input name="plain"><a href="${site.publish("<h1>Away</h1>")}">Go</a><script>onunload = () => {}</script>`,
  );
  await page.locator("[name=plain]").pressSequentially("p");
  for (const target of ["holo-stars span", "holo-valued span", "a"]) await page.click(target);
  await page.waitForSelector("h1");
  await page.evaluate(() => void setTimeout(() => history.back()));
  await page.waitForSelector("holo-stars span");
  await expectText(page, "holo-stars span").toBe("1");
  await form(page).toBe("a=1&b=5&plain=p");
});
