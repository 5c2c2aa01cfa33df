import { toAttribute } from "../../model/text.ts";
import { type Block, partAt } from "../core/block.ts";
import { setAttribute } from "../core/create-nodes.ts";

export function attribute(block: Block, index: number, name: string, value: unknown): void {
  const text = toAttribute(value);
  if (block.cells[index] === text) return;
  block.cells[index] = text;
  setAttribute(partAt<Element>(block, index), name, text);
}
