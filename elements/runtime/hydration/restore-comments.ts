import { COMMENT, type Shape } from "../../model/shape.ts";
import { type Block, isRegion, type Region } from "../core/block.ts";
import type { Island } from "../core/island.ts";
import { isComment, isText } from "../core/marker.ts";
import { blocksIn } from "../core/walk-blocks.ts";

const staticTexts = (shape: Shape): string[] =>
  shape.flatMap((item) => {
    if (typeof item !== "object") return typeof item === "string" ? [item] : [];
    return item[0] === COMMENT || item[0] === "template" ? [] : staticTexts(item[1] ?? []);
  });

/** A morph reuses nodes for other content, so being there is not enough: they must still say what was drawn. */
function isAsDrawn({ shape, roots, parts, cells }: Block, islandText: string): boolean {
  const hasAttributes = (item: Shape[number], index: number): boolean =>
    typeof item !== "object" ||
    Object.entries(item[2] ?? {}).every(
      ([name, text]) => text === null || (roots[index] as Element).hasAttribute(name),
    );
  return (
    shape.every(hasAttributes) &&
    parts.every((part, index) => isRegion(part) || !isText(part) || part.data === `${cells[index]}`) &&
    staticTexts(shape).every((text) => islandText.includes(text))
  );
}

/**
 * Children with no marker are taken for the host's new slot content. If they are the island's own drawing
 * less its comments, this puts back those that a repair needs, so that the drawing is not shown twice.
 */
export function restoreComments({ element, slot }: Island, region: Region): void {
  const blocks = blocksIn(region);
  const nodes = blocks
    .flatMap(({ roots, parts }) => [...roots, ...parts])
    .filter((part): part is Node => !isRegion(part) && !isComment(part));
  const text = element.textContent ?? "";
  if (region._anchor.parentNode || !nodes.length || !nodes.every((node) => element.contains(node))) return;
  if (!blocks.every((block) => isAsDrawn(block, text))) return;

  const shown = blocks.find(({ shape, cells }) => shape === slot?.[0] && cells[0]);
  const content = ((shown?.cells[0] ?? []) as ChildNode[]).filter((node) => element.contains(node));
  const [start, end] = (shown?.parts ?? []) as Comment[];
  if (start && !start.parentNode) content[0]?.before(start);
  if (end && !end.parentNode) content.at(-1)?.after(end);
  element.append(region._anchor);
}
