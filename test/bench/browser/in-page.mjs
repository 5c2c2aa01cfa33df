// Playwright sends each of these functions to the page as text, so they share nothing.

/** Clicks through the table's operations, and checks the DOM after each. Gives `{ name: [script, withLayout] }` in ms. */
export async function runTable({ size, layout }) {
  const table = document.querySelector("table");
  const body = table.tBodies[0];
  table.hidden = !layout;
  window.nextId ??= 1;
  let expected = [];
  let selected;
  const fresh = () =>
    Array.from({ length: size }, () => ({ id: window.nextId, label: `Row ${window.nextId++}` }));
  const operations = {
    create: ["#create", () => (expected = fresh())],
    replace: ["#create", () => (expected = fresh())],
    update: [
      "#update",
      () => expected.filter((_, index) => index % 10 === 0).map((row) => (row.label += " !")),
    ],
    select: ["tr:nth-of-type(5) .select", () => (selected = expected[4])],
    swap: ["#swap", () => (expected = expected.with(1, expected[size - 2]).with(size - 2, expected[1]))],
    remove: ["tr:nth-of-type(4) .remove", () => expected.splice(3, 1)],
    append: ["#append", () => (expected = expected.concat(fresh()))],
    clear: ["#clear", () => (expected = [])],
  };
  const markup = ({ id, label }) =>
    `<td class="id">${id}</td><td><a class="select">${label}</a></td><td><a class="remove"><span class="icon"></span></a></td><td></td>`;

  function check(name) {
    if (body.childElementCount !== expected.length)
      throw new Error(`${name}: ${body.childElementCount} rows, not ${expected.length}`);
    let element = body.firstElementChild;
    for (const [index, row] of expected.entries()) {
      // A keyed row keeps its element.
      row.element ??= element;
      const isRight =
        row.element === element &&
        element.textContent === row.id + row.label &&
        element.className === (row === selected ? "selected" : "") &&
        (index % 100 > 0 || element.innerHTML.replace(/<!--.*?-->/g, "") === markup(row));
      if (!isRight) throw new Error(`${name}: row ${index} is ${element.outerHTML}`);
      element = element.nextElementSibling;
    }
  }

  const times = {};
  for (const [name, [selector, predict]] of Object.entries(operations)) {
    const target = document.querySelector(selector);
    void document.body.offsetHeight;
    // Otherwise an operation pays for the garbage of the last check.
    gc({ type: "minor" });
    const start = performance.now();
    target.click();
    // Every entry renders within a few microtasks, which the check proves.
    for (let turn = 0; turn < 4; turn++) await undefined;
    const script = performance.now() - start;
    void document.body.offsetHeight;
    times[name] = [script, performance.now() - start];
    predict();
    check(name);
  }
  return times;
}

/** Parses server HTML aside, so that neither the time nor the heap counts parsing. */
export function parseIslands(html) {
  window.parsed = document.implementation.createHTMLDocument().createElement("div");
  window.parsed.hidden = true;
  window.parsed.setHTMLUnsafe(html);
  window.buttons = [...window.parsed.children].map((island) =>
    (island.shadowRoot ?? island).querySelector("button"),
  );
}

/** Connects the parsed islands, and gives the ms until all are live. */
export async function hydrateIslands() {
  const waiting = [...window.parsed.children];
  // Ours takes its snapshot out of the DOM as it hydrates.
  const isLive = (island) => (island.shadowRoot ? island.hasUpdated : !island.querySelector("script"));
  const start = performance.now();
  document.body.append(window.parsed);
  while (waiting.length) {
    if (isLive(waiting.at(-1))) waiting.pop();
    else if (performance.now() - start > 60_000) throw new Error("The islands did not hydrate.");
    else await scheduler.postTask(() => {});
  }
  return performance.now() - start;
}

/** Each island must have kept the server's button, and go on from the server's count. */
export async function checkIslands() {
  for (const button of window.buttons) button.click();
  await scheduler.postTask(() => {});
  for (const [index, button] of window.buttons.entries()) {
    if (!button.isConnected || button.textContent !== `Likes: ${index + 1}`)
      throw new Error(`Island ${index} shows ${button.textContent}`);
  }
}
