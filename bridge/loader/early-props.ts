/** An element that the host gave properties before it started. Each has a copy of the element of that moment. */
export interface WithEarlyProps extends Element {
  holoEarly?: Record<string, [value: unknown, attributesThen: Node]>;
}

/** Frameworks set a property only if the element has it, and otherwise turn the value into an attribute's text. */
export function declareProp(prototype: Element, name: string): void {
  if (name in prototype) return;
  Object.defineProperty(prototype, name, {
    get(this: WithEarlyProps) {
      return this.holoEarly?.[name]?.[0];
    },
    set(this: WithEarlyProps, value) {
      this.holoEarly ??= {};
      this.holoEarly[name] = [value, this.cloneNode()];
    },
  });
}
