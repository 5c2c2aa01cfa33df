import type { Values } from "../../bridge/protocol.ts";
import { convertProp } from "../model/prop-spec.ts";
import { refreshProps } from "./instance.ts";
import type { Island } from "./island.ts";
import { scheduleRender } from "./scheduler.ts";

function attributeFor(element: Element, name: string): string | null {
  const kebab = name.replace(/_|\B(?=[A-Z])/g, "-");
  return (
    element.getAttribute(kebab) ??
    element.getAttribute(kebab.replaceAll("-", "_")) ??
    (name === "props" ? null : element.getAttribute(`data-${kebab}`)) ??
    element.getAttribute(name)
  );
}

/**
 * Keeps `island.given` in step with the element's attributes and properties; the last one set wins.
 * Returns the function that reads the attributes again.
 */
export function connectProps(island: Island): () => void {
  const { element, definition, given, build } = island;
  const specs = definition.props ?? {};
  const lastRead = new Map<string, unknown>();
  let bulkText: string | null = null;
  let bulk: Values = {};

  // A value that does not fit leaves the prop as it was.
  const setProp = (name: string, value: unknown): void => {
    try {
      given[name] = convertProp(definition.tag, name, specs[name], value);
    } catch (error) {
      build.report(element, "invalid_prop", error);
    }
    if (island.root && refreshProps(island.root)) scheduleRender(island.root);
  };

  // Properties of every element, such as `id` and `hidden`, stay the host's and arrive as attributes.
  const properties = element as unknown as Values;
  for (const name of Object.keys(specs)) {
    if (name in HTMLElement.prototype) continue;
    if (properties[name] !== undefined) setProp(name, properties[name]);
    Object.defineProperty(element, name, {
      configurable: true,
      get() {
        island.sync();
        return (island.root?.props ?? given)[name];
      },
      set(value: unknown) {
        island.sync();
        setProp(name, value);
      },
    });
  }

  return () => {
    const text = element.getAttribute("data-props");
    if (text !== bulkText) {
      bulkText = text;
      try {
        bulk = JSON.parse(text || "{}");
      } catch {
        build.report(element, "invalid_prop", `<${definition.tag}>: data-props must be JSON, not ${text}`);
      }
    }
    const fallbacks = { ...island.serverProps, ...bulk };
    for (const name of Object.keys(specs)) {
      const value = attributeFor(element, name) ?? fallbacks[name];
      // A property that was set before the first reading wins.
      if (lastRead.has(name) ? lastRead.get(name) !== value : !Object.hasOwn(given, name))
        setProp(name, value);
      lastRead.set(name, value);
    }
  };
}
