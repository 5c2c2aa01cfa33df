import { toText } from "../../model/text.ts";
import { type Block, partAt } from "../core/block.ts";

export function text(block: Block, index: number, given: unknown): void {
  // A number is compared as it is, which spares each unchanged one its conversion.
  const value = typeof given === "number" ? given : toText(given);
  const previous = block.cells[index];
  if (previous === value) return;
  const node = partAt<Text>(block, index);
  const { island } = block.instance;
  block.cells[index] = value;
  // The user has typed it, and writing it again would move the caret.
  if (node.data === value && node.parentElement?.isContentEditable) return;
  // A page translator has replaced the node, or `normalize()` has merged it with its neighbours.
  if (
    previous !== undefined &&
    (node.isConnected ? node.length !== `${previous}`.length : island.element.isConnected)
  )
    island._repair();
  // Writing the server's own text again would end the visitor's selection in it.
  if (!block.claim || node.data !== `${value}`) node.data = value as string;
}
