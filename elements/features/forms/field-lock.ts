/** What could change the value. */
const EDITING_EVENTS =
  "pointerdown pointerup mousedown mouseup touchstart touchend click dblclick keydown keyup beforeinput paste cut drop";

const isLocked = (element: Element): boolean => element.matches(":disabled, [readonly]");

/** While the field is disabled or read-only, the visitor's input goes no further than `barrier`. */
export function refuseEdits(element: Element, barrier: Element, signal?: AbortSignal): void {
  const refuse = (event: Event): void => {
    if (!isLocked(element) || /^(Tab|Escape)$/.test((event as KeyboardEvent).key)) return;
    event.stopImmediatePropagation();
    const target = event.composedPath()[0] as Element;
    // Text can still be selected and copied, and the page scrolled.
    const picks = target.matches("[type=range], [type=radio], select") && /down$/.test(event.type);
    if (picks || /^(click|beforeinput|drop)$/.test(event.type)) event.preventDefault();
  };
  for (const type of EDITING_EVENTS.split(" "))
    barrier.addEventListener(type, refuse, { capture: true, passive: type.startsWith("touch"), signal });
}

/** Gives the controls inside a disabled or read-only field that state. Returns the function that undoes it. */
export function lockControls(element: Element): (() => void) | undefined {
  if (!isLocked(element)) return;
  const root = element.shadowRoot ?? element;
  const [name, selector] = element.matches(":disabled")
    ? ["disabled", "input, select, textarea, button"]
    : ["readonly", "input, textarea"];
  const locked = [...root.querySelectorAll(selector)].filter((control) => !control.hasAttribute(name));
  for (const control of locked) control.setAttribute(name, "");
  // Browsers keep a click from a disabled element, but not from what is inside it.
  const controller = new AbortController();
  for (const child of root.children) refuseEdits(element, child, controller.signal);
  return () => {
    controller.abort();
    for (const control of locked) control.removeAttribute(name);
  };
}
