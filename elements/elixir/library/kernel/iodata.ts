import { fromBytes, toBytes } from "../../terms/binaries.ts";
import { badArgument } from "../../terms/errors.ts";
import { Cons, isList } from "../../terms/lists.ts";
import { isBinary, type Term } from "../../terms/types.ts";
import { checkedIndex } from "./kernel.ts";

/** Iodata is often nested as deep as it is long, so this keeps its own stack. */
function iodataBytes(iodata: Term): number[] {
  const bytes: number[] = [];
  const asData = (term: Term): Term =>
    isList(term) || isBinary(term) ? term : badArgument("not an iodata term");
  const pending = [asData(iodata)];
  while (pending.length) {
    const part = pending.pop();
    if (part instanceof Cons) pending.push(asData(part.tail), part.head);
    else if (Array.isArray(part)) for (let index = part.length; index--; ) pending.push(part[index]);
    else if (isBinary(part)) for (const byte of toBytes(part)) bytes.push(byte);
    else bytes.push(checkedIndex(part, 255));
  }
  return bytes;
}

export const IO$iodata_to_binary$1 = (iodata: Term): Term => fromBytes(new Uint8Array(iodataBytes(iodata)));
export const IO$iodata_length$1 = (iodata: Term): number => iodataBytes(iodata).length;
