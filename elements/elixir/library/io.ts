import { fromBytes, toBytes } from "../terms/binaries.ts";
import { badArgument } from "../terms/errors.ts";
import { Cons, isList } from "../terms/lists.ts";
import { stringOf } from "../terms/to-string.ts";
import { atom, isBinary, type Term } from "../terms/types.ts";
import { Kernel$inspect$2 } from "./inspect.ts";
import { checkedIndex } from "./kernel.ts";
import { Keyword$get$2 } from "./keyword.ts";

export const IO$puts$1 = (item: Term): Term => IO$puts$2(atom("stdio"), item);

export function IO$puts$2(device: Term, item: Term): Term {
  console[device === atom("stderr") ? "error" : "log"](stringOf(item));
  return atom("ok");
}

export const IO$inspect$1 = (term: Term): Term => IO$inspect$2(term, []);

export function IO$inspect$2(term: Term, options: Term): Term {
  const label = Keyword$get$2(options, atom("label"));
  console.log((label === null ? "" : `${stringOf(label)}: `) + Kernel$inspect$2(term, options));
  return term;
}

/** Iodata is often nested as deep as it is long, so this keeps its own stack. */
function bytesOf(iodata: Term): number[] {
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

export const IO$iodata_to_binary$1 = (iodata: Term): Term => fromBytes(new Uint8Array(bytesOf(iodata)));
export const IO$iodata_length$1 = (iodata: Term): number => bytesOf(iodata).length;
