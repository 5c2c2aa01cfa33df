/** As after a page load, the keyboard and screen readers start at the new content. */
export function moveFocus(element: HTMLElement): void {
  const wanted = element.querySelector<HTMLElement>("[autofocus]");
  if (!wanted && !element.hasAttribute("tabindex")) {
    element.tabIndex = -1;
    element.style.outline = "none";
  }
  (wanted ?? element).focus({ preventScroll: true });
}

/** Shows the fragment that `src` names, else the top of the page. */
export function scrollToStart(element: HTMLElement, src: string, isDocument: boolean): void {
  const fragment = src.split("#")[1];
  const target = [...element.querySelectorAll("[id]")].find(
    ({ id }) => id === fragment || encodeURI(id) === fragment,
  );
  if (target) target.scrollIntoView();
  else if (isDocument) scrollTo({ left: 0, top: 0, behavior: "instant" });
  else if (element.getBoundingClientRect().top < 0) element.scrollIntoView({ behavior: "instant" });
}
