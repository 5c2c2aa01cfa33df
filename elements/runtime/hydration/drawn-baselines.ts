import { classNames } from "../../model/class-names.ts";
import { COMMENT, type ElementShape, type ShapeNode } from "../../model/shape.ts";
import { toAttribute } from "../../model/text.ts";
import type { WrittenAttribute } from "../bindings/attribute.ts";
import { type Block, isRegion } from "../core/block.ts";
import { isElement } from "../core/marker.ts";
import { type Baselines, pairByTag } from "./baseline.ts";

const isElementShape = (item: ShapeNode): item is ElementShape =>
  typeof item === "object" && item[0] !== COMMENT;

/** What a binding's cell says that it last wrote. */
function writtenBy(cell: unknown): [string, unknown][] {
  if (cell instanceof Map) return [...cell];
  const { attributeName, written } = (cell ?? {}) as WrittenAttribute;
  return attributeName ? [[attributeName, written]] : [];
}

/** What these blocks last wrote to their elements. */
export function drawnBaselines(blocks: Block[]): Baselines {
  const baselines: Baselines = new Map();
  const roots = new Set(blocks.flatMap((block) => block.roots));
  for (const { shape, roots: ownRoots, parts, cells } of blocks) {
    const bound = new Map<Node, [string, unknown][]>();
    parts.forEach((part, index) => {
      if (!isRegion(part)) bound.set(part, [...(bound.get(part) ?? []), ...writtenBy(cells[index])]);
    });
    const visit = (element: Element, [, children = [], attributes = {}]: ElementShape): void => {
      const written = new Map([...Object.entries(attributes), ...(bound.get(element) ?? [])]);
      baselines.set(element, (name, value) => {
        const given = written.get(name);
        const text = typeof given === "object" || typeof given === "function" ? null : toAttribute(given);
        return name === "class" ? classNames(text).includes(value) : text === value;
      });
      const own = [...element.children].filter((child) => !roots.has(child));
      pairByTag(own, children.filter(isElementShape), visit);
    };
    shape.forEach((item, index) => {
      if (isElementShape(item) && isElement(ownRoots[index] as Node)) visit(ownRoots[index] as Element, item);
    });
  }
  return baselines;
}
