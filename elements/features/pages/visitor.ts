let isActive = false;

/** Whether the visitor has done anything since coming to this history entry. */
export const isVisitorActive = (): boolean => isActive;

function note({ type }: Event): void {
  isActive = type !== "popstate";
}

export function watchVisitor(): void {
  for (const type of ["wheel", "pointerdown", "keydown", "popstate"])
    addEventListener(type, note, { capture: true, passive: true });
}
