import { toBytes } from "../../terms/binaries.ts";
import { toArray } from "../../terms/enumerable.ts";
import { noClause } from "../../terms/errors.ts";
import { callable, exported } from "../../terms/functions.ts";
import { Cons, isCell, isList, items, type List } from "../../terms/lists.ts";
import { isMap, mapFrom } from "../../terms/maps.ts";
import { sortedEntries } from "../../terms/order.ts";
import type { Entry } from "../../terms/term-map.ts";
import { floatToString, stringOf } from "../../terms/to-string.ts";
import {
  atom,
  atomName,
  type Fields,
  isAtom,
  isBinary,
  isFloat,
  isInteger,
  isTuple,
  structName,
  type Term,
  type Tuple,
} from "../../terms/types.ts";
import { inspectCalendar } from "./calendar.ts";
import { EXCEPTION_FIELDS } from "./exception-fields.ts";
import {
  escapeRegex,
  inspectAtom,
  isPrintable,
  isPrintableAscii,
  pointsOf,
  quote,
  spellAtom,
} from "./text.ts";

/** An `%Inspect.Opts{}`, which is also what users' implementations are given. */
export type Options = Fields;

const limitOf = (limit: Term): number => (typeof limit === "number" ? limit : Infinity);

/** Shows as many members as the limit allows. Each takes one from the limit of those inside and after it. */
export function showEach<Member>(
  members: ArrayLike<Member>,
  options: Options,
  show: (member: Member, options: Options) => string,
  separator = ", ",
): string {
  const limit = limitOf(options.limit);
  const shown: string[] = [];
  for (let index = 0; index < members.length && index < limit; index++)
    shown.push(show(members[index], limit === Infinity ? options : { ...options, limit: limit - index - 1 }));
  if (members.length > limit) shown.push("...");
  return shown.join(separator);
}

const isKey = (key: Term): boolean => isAtom(key) && !atomName(key).startsWith("Elixir.");

const showKeyword = ([key, value]: readonly Term[], options: Options): string =>
  `${spellAtom(atomName(key))}: ${inspectTerm(value, options)}`;

const showArrow = ([key, value]: Entry, options: Options): string =>
  `${inspectTerm(key, options)} => ${inspectTerm(value, options)}`;

function inspectInteger(value: number | bigint, { base }: Options): string {
  const [prefix, radix] = ({ hex: ["0x", 16], octal: ["0o", 8], binary: ["0b", 2] } as const)[`${base}`] ?? [
    "",
    10,
  ];
  return value.toString(radix).toUpperCase().replace(/^-?/, `$&${prefix}`);
}

const inspectFloat = (value: number): string =>
  Number.isInteger(value) && value !== 0 && Math.abs(value) < 1e16
    ? `${BigInt(value)}.0`
    : floatToString(value);

function inspectBinary(binary: Term, options: Options): string {
  const points = pointsOf(binary);
  const shown = points.slice(0, limitOf(options.printable_limit));
  const mode = `${options.binaries}`;
  if (
    mode === "as_strings" ||
    (mode === "infer" && `${options.base}` === "decimal" && shown.every(isPrintable))
  )
    return quote(shown, '"') + (shown.length < points.length ? " <> ..." : "");
  return `<<${showEach(toBytes(binary), options, inspectInteger)}>>`;
}

function inspectList(list: List, options: Options): string {
  let members: Term[] = [];
  let end: Term = list;
  for (; end instanceof Cons; end = end.tail) members.push(end.head);
  if (!Array.isArray(end)) {
    const limit = limitOf(options.limit) - members.length;
    const rest = limit < 0 ? "" : ` | ${inspectTerm(end, { ...options, limit })}`;
    return `[${showEach(members, options, inspectTerm)}${rest}]`;
  }
  members = members.concat(end);
  if (!members.length) return "[]";

  const mode = `${options.charlists}`;
  const limit = limitOf(options.printable_limit);
  if (mode === "as_charlists" || (mode === "infer" && members.slice(0, limit).every(isPrintableAscii))) {
    const points = pointsOf(stringOf(members));
    return quote(points.slice(0, limit), "'") + (points.length > limit ? " ++ ..." : "");
  }
  return members.every((member) => isTuple(member, 2) && isKey(member.items[0]))
    ? `[${showEach(members as Tuple[], options, (pair, inner) => showKeyword(pair.items, inner))}]`
    : `[${showEach(members, options, inspectTerm)}]`;
}

function inspectMap(map: Term, options: Options): string {
  const entries = sortedEntries(map);
  return `%{${showEach(entries, options, entries.every(([key]) => isKey(key)) ? showKeyword : showArrow)}}`;
}

/** `undefined` for a struct that has no notation of its own. */
function inspectBuiltIn(module: string, struct: Fields, options: Options): string | undefined {
  const show = (term: Term): string => inspectTerm(term, options);
  const { first, last, step, source, opts } = struct;
  switch (module) {
    case "Range":
      return `${show(first)}..${show(last)}${step === 1 && (first as number) <= (last as number) ? "" : `//${show(step)}`}`;
    case "Date.Range":
      return `Date.range(${show(first)}, ${show(last)}${step === 1 ? "" : `, ${step}`})`;
    case "MapSet":
      return `MapSet.new(${inspectList(toArray(struct), { ...options, charlists: atom("as_lists") })})`;
    case "Regex":
      return isCell(opts)
        ? `Regex.compile!(${show(source)}, ${show(opts)})`
        : `~r/${escapeRegex(stringOf(source))}/${stringOf(opts)}`;
  }
  return inspectCalendar(module, struct);
}

/** Whether `@derive {Inspect, …}` lets a field be seen. */
function isShown(module: string, key: Term): boolean {
  const lists = (option: string): boolean | undefined => {
    const keys = exported.get(`${module}.__inspect_${option}__/0`)?.();
    return keys ? toArray(keys).includes(key) : undefined;
  };
  return lists("only") !== false && !lists("except");
}

function inspectStruct(module: string, struct: Fields, options: Options): string {
  const name = inspectAtom(module);
  const declared = exported.get(`${module}.__struct__/0`)?.() as Fields | undefined;
  const keys = Object.keys(declared ?? struct);
  if (keys.length !== Object.keys(struct).length || !keys.every((key) => Object.hasOwn(struct, key)))
    return inspectMap(struct, options);
  const implementation = exported.get(`Elixir.Inspect.${name}.inspect/2`);
  if (implementation) return implementation(struct, options) as string;
  const builtIn = inspectBuiltIn(name, struct, options);
  if (builtIn) return builtIn;
  const fields = (EXCEPTION_FIELDS[name]?.split(" ") ?? keys)
    .filter((key) => key !== "__struct__" && key !== "__exception__")
    .map((key) => [atom(key), struct[key] ?? null]);
  const shown = fields.filter(([key]) => isShown(module, key));
  if (shown.length < fields.length)
    return `#${name}<${shown.length ? `${showEach(shown, options, showKeyword)}, ` : ""}...>`;
  return `%${name}{${showEach(fields, options, showKeyword)}}`;
}

export function inspectTerm(term: Term, options: Options): string {
  if (options.inspect_fun) return callable(options.inspect_fun, 2)(term, options) as string;
  if (isAtom(term)) return inspectAtom(atomName(term));
  if (isInteger(term)) return inspectInteger(term, options);
  if (isFloat(term)) return Number.isFinite(+term) ? inspectFloat(+term) : `${term}`;
  if (isBinary(term)) return inspectBinary(term, options);
  if (isList(term)) return inspectList(term, options);
  if (isTuple(term)) return `{${showEach(term.items, options, inspectTerm)}}`;
  if (typeof term === "function") return `#Function<${term.name || "anonymous"}/${term.length}>`;
  if (!isMap(term))
    return term === undefined ? "nil" : `#Reference<${Object(term).constructor?.name ?? "Object"}>`;
  const module = options.structs && structName(term);
  return module ? inspectStruct(module as string, term as Fields, options) : inspectMap(term, options);
}

export const Kernel$inspect$1 = (term: Term): string => Kernel$inspect$2(term, []);

export function Kernel$inspect$2(term: Term, options: Term): string {
  if (!isList(options)) return noClause("Kernel.inspect/2");
  const given = items(options).map((pair) =>
    isTuple(pair, 2) ? (pair.items as Entry) : noClause("Kernel.struct/2"),
  );
  return inspectTerm(term, {
    __struct__: atom("Elixir.Inspect.Opts"),
    base: atom("decimal"),
    binaries: atom("infer"),
    charlists: atom("infer"),
    custom_options: [],
    limit: 50,
    pretty: false,
    printable_limit: 4096,
    structs: true,
    width: 80,
    ...(mapFrom(given) as Fields),
  });
}
