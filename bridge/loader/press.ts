import { whileActive } from "./while-active.ts";

/** How long after a release its click may still come. A tap's waits for a second tap on a page that can be zoomed. */
const CLICK_WAIT_MS = 400;

/** The path to what the pointer or the space bar is holding down, and when that is over. */
let press: { path: EventTarget[]; over: Promise<void>; end(): void } | undefined;

function begin(path: EventTarget[]): void {
  press?.end();
  const current = { path } as NonNullable<typeof press>;
  current.over = new Promise((resolve) => {
    current.end = () => {
      current.path = [];
      resolve();
    };
  });
  press = current;
}

function endOn(types: string[], delay: number): void {
  for (const type of types) addEventListener(type, () => press && setTimeout(press.end, delay), true);
}

addEventListener("pointerdown", (event) => begin(event.composedPath()), true);
addEventListener(
  "keydown",
  (event) => event.key === " " && !event.repeat && begin(event.composedPath()),
  true,
);
// In a later task, so that the click has had its default action: a label's own click, a tick or a link.
endOn(["click", "keyup", "pointercancel", "contextmenu", "dragend"], 0);
endOn(["pointerup"], CLICK_WAIT_MS);
// A native menu, or another window, keeps the release to itself.
addEventListener("blur", () => press?.end());
endOn(["change"], CLICK_WAIT_MS);

/**
 * Drawing an island moves or removes its children, and a click is lost if its target does that between press
 * and release. Resolves once nothing in the element is held down. Hydration moves nothing, and need not wait.
 */
export async function afterPress(element: Element): Promise<void> {
  if (element.querySelector(":scope>script[data-holo]")) return;
  if (!press) await whileActive(element);
  while (press?.path.includes(element)) await press.over;
}
