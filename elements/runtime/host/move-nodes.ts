type Mover = Node & { moveBefore?: Node["insertBefore"] };

/** Notes the focus, the selection and the scroll positions in `nodes`. Returns what puts back those that were lost. */
function noteState(nodes: Node[]): () => void {
  const holds = (inner?: Node | null): boolean => nodes.some((node) => node.contains(inner ?? null));
  const root = nodes[0].getRootNode() as Document;
  let focused = holds(root.activeElement) ? (root.activeElement as HTMLElement) : undefined;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement as HTMLElement;

  // Reading the selection forces a layout, which is too dear for a page of islands that nobody has touched.
  const selection = focused || navigator.userActivation?.hasBeenActive ? document.getSelection() : null;
  const { anchorNode, anchorOffset = 0, focusNode, focusOffset = 0 } = selection ?? {};
  // A field keeps its own caret, and would lose it to the document's.
  const isSelected = holds(anchorNode) && holds(focusNode) && !focused?.matches("input,textarea");

  const scrolled = (nodes as Element[])
    .flatMap((node) => (node.querySelectorAll ? [node, ...node.querySelectorAll("*")] : []))
    // So does reading a scroll position, which even `moveBefore` may lose.
    .filter((element) => /auto|scroll|hidden/.test(getComputedStyle(element).overflow))
    .map((element) => ({ element, top: element.scrollTop, left: element.scrollLeft }))
    .filter(({ top, left }) => top || left);

  return () => {
    if (focused && !focused.matches(":focus")) focused.focus({ preventScroll: true });
    if (isSelected && anchorNode?.isConnected)
      selection?.setBaseAndExtent(anchorNode, anchorOffset, focusNode as Node, focusOffset);
    for (const { element, top, left } of scrolled) element.scrollTo({ top, left, behavior: "instant" });
  };
}

/** Moves nodes before `next` with as much of their state as the browser allows. */
export function moveNodes(nodes: Node[], next: Node): void {
  const parent = next.parentNode as Mover | null;
  if (!parent || !nodes.length) return;
  const staysConnected = nodes[0].isConnected && next.isConnected;
  const restore = staysConnected && noteState(nodes);
  for (const node of nodes) {
    // Only `moveBefore` keeps frames, media and animations running.
    if (parent.moveBefore && staysConnected && node.isConnected) parent.moveBefore(node, next);
    else parent.insertBefore(node, next);
  }
  if (restore) restore();
}
