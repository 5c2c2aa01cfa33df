// biome-ignore-all lint/performance/useDomNodeTextContent: the breaks that the user types are elements

/** The text of a `contenteditable` element. Browsers end it with a break that only holds the line open. */
export const editedText = (element: HTMLElement): string =>
  element.firstElementChild ? element.innerText.replace(/\n$/, "") : (element.textContent as string);

/** How much text stands before the caret, if that is in the element. */
function caretIn(element: HTMLElement): number | undefined {
  const root = element.getRootNode() as Document;
  if (root.activeElement !== element) return;
  // Chromium tells of a selection in a shadow root only through that root.
  const selection = root.getSelection?.() ?? getSelection();
  if (!selection?.focusNode || !element.contains(selection.focusNode)) return;
  const range = element.ownerDocument.createRange();
  range.setStart(element, 0);
  range.setEnd(selection.focusNode, selection.focusOffset);
  return `${range}`.length;
}

export function showEditable(
  element: HTMLElement,
  text: string,
  moveCaret: (caret: number, before: string, after: string) => number,
): void {
  const before = element.textContent as string;
  // An action may have read the text in any of these ways.
  if (text === before || text === editedText(element)) return;
  const caret = caretIn(element);
  if (caret !== undefined && text === element.innerText) return;
  element.textContent = text;
  if (caret === undefined) return;
  const offset = Math.min(text.length, moveCaret(caret, before, text));
  element.ownerDocument.getSelection()?.collapse(element.firstChild ?? element, offset);
}
