/** Fires a bubbling, composed event. */
export const fire = (target: EventTarget, type: string, detail?: unknown, fields?: object): unknown =>
  target.dispatchEvent(
    Object.assign(new CustomEvent(type, { detail, bubbles: true, composed: true }), fields),
  );

export function report(element: Element, code: string, error: unknown, details?: object): void {
  console.error(`[${code}]`, error, element);
  const message = (error as Error)?.message ?? `${error}`;
  fire(element, "holo:error", { code, message, error, component: element.localName, ...details });
}
