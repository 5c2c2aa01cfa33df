import { badArgument, noClause, raise } from "../../terms/errors.ts";
import { Cons, head, isCell, isEmpty, isList, items, tail } from "../../terms/lists.ts";
import { atom, atomExists, isBinary, isInteger, type Term, Tuple } from "../../terms/types.ts";
import { isPrintableAscii } from "../inspect/text.ts";
import { codePoints } from "../kernel/kernel.ts";
import { String$to_float$1 } from "../number/float.ts";
import { String$to_integer$1, String$to_integer$2 } from "../number/integer.ts";
import { guardedInteger } from "../shared/arguments.ts";

const isCodePoint = (item: Term): item is number =>
  typeof item === "number" &&
  Number.isInteger(item) &&
  item >= 0 &&
  item <= 0x10ffff &&
  item >> 11 !== 0xd800 >> 11;

export const List$to_tuple$1 = (list: Term): Term => new Tuple(items(list));

export function List$to_string$1(list: Term): string {
  let text = "";
  const pending: Term[] = [isList(list) ? list : noClause("List.to_string/1")];
  while (pending.length) {
    const item = pending.pop();
    if (typeof item === "string") text += item;
    else if (isCodePoint(item)) text += String.fromCodePoint(item);
    // Chardata may end in a binary instead of the empty list.
    else if (item instanceof Cons) pending.push(item.tail, item.head);
    else if (Array.isArray(item)) for (let index = item.length; index--; ) pending.push(item[index]);
    else if (isInteger(item) || isBinary(item))
      raise("UnicodeConversionError", { encoded: text, message: "invalid code point or encoding" });
    else badArgument("cannot convert the given list to a string");
  }
  return text;
}

export const List$to_charlist$1 = (list: Term): Term[] => codePoints(List$to_string$1(list));

const charlistText = (list: Term): string =>
  items(list)
    .map((item) => (isCodePoint(item) ? String.fromCodePoint(item) : badArgument("not a list of characters")))
    .join("");

export const List$to_atom$1 = (list: Term): Term =>
  items(list).length > 255 ? raise("SystemLimitError") : atom(charlistText(list));

export function List$to_existing_atom$1(list: Term): Term {
  const name = charlistText(list);
  return atomExists(name) ? atom(name) : badArgument("not an already existing atom");
}

export const List$to_integer$1 = (list: Term): Term => String$to_integer$1(charlistText(list));

export const List$to_integer$2 = (list: Term, base: Term): Term =>
  String$to_integer$2(charlistText(list), base);

export const List$to_float$1 = (list: Term): Term => String$to_float$1(charlistText(list));

export const List$ascii_printable_q$1 = (list: Term): boolean =>
  List$ascii_printable_q$2(list, atom("infinity"));

export function List$ascii_printable_q$2(list: Term, limit: Term): boolean {
  const name = "List.ascii_printable?/2";
  let left = limit === atom("infinity") ? Infinity : guardedInteger(limit, name, 0);
  let rest: Term = isList(list) ? list : noClause(name);
  for (; left && isCell(rest); left--, rest = tail(rest)) if (!isPrintableAscii(head(rest))) return false;
  return !left || isEmpty(rest);
}
