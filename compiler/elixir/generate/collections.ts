import { type Code, joinCode, js, quote } from "../../code.ts";
import { didYouMean } from "../../diagnostics.ts";
import { moduleOf } from "../lexical.ts";
import { shown } from "../library.ts";
import { atomOf, descendants, isCall, type Node, type NodeOf } from "../syntax/ast.ts";
import { projectCall } from "./calls.ts";
import { Scope, term } from "./context.ts";
import { value, values } from "./expressions.ts";
import { atomCode } from "./literals.ts";

/** A list's items, and what follows its `|`. */
export function splitTail({ items }: NodeOf<"list">): [heads: Node[], tail: Node | undefined] {
  const last = items.at(-1);
  return isCall(last, "|", 2) ? [[...items.slice(0, -1), last.args[0]], last.args[1]] : [items, undefined];
}

export function list(node: NodeOf<"list">, scope: Scope): Code {
  const [heads, tail] = splitTail(node);
  const codes = values(tail ? [...heads, tail] : heads, scope);
  if (!tail) return js`[${joinCode(codes)}]`;
  return js`${term("lists", "prepend")}([${joinCode(codes.slice(0, -1))}], ${codes.at(-1) as Code})`;
}

const objectOf = (fields: Map<string, Code>): Code =>
  js`({ ${joinCode([...fields].map(([name, code]) => js`${name === "__proto__" ? '["__proto__"]' : quote(name)}: ${code}`))} })`;

/** A computed default is evaluated once and in its own module, where `@name` is that module's attribute. */
function defaultOf(key: string, fallback: Node, scope: Scope): Code {
  if (!descendants(fallback).some(({ type }) => type === "call" || type === "remote"))
    return value(fallback, scope);
  const constant = scope.unit.program.constant(key, { value: fallback, lexical: scope.lexical });
  return projectCall(constant, [], scope, false) as Code;
}

/** A struct with its defaults, and `given` in place of some. */
export function structWith(
  name: string,
  given: Map<string, Code>,
  node: Node,
  scope: Scope,
  enforces = true,
): Code {
  const struct = scope.unit.program.modules.get(name)?.struct;
  if (!struct) {
    return scope.problem(
      "unknown_module",
      node.span,
      `The struct %${shown(name)}{} is not defined by a defstruct among the sources.`,
      "Add its module to the islands folder, or use a map.",
    );
  }
  const unknown = [...given.keys()].find((key) => !struct.fields.has(key));
  const missing = enforces ? struct.enforced.find((key) => !given.has(key)) : undefined;
  if (unknown || missing) {
    const message = unknown
      ? `%${shown(name)}{} has no field ${unknown}.`
      : `%${shown(name)}{} needs the field ${missing}.`;
    return scope.problem(
      "invalid_struct",
      node.span,
      message,
      `${didYouMean(unknown ?? "", struct.fields.keys())}Its fields are ${[...struct.fields.keys()].join(", ")}.`,
    );
  }
  scope.unit.atoms.add(name);
  const atDefinition = new Scope(scope.unit, scope.frame, struct.lexical, new Map(), scope.statements);
  const fields = [...struct.fields].map(([key, fallback]): [string, Code] => [
    key,
    given.get(key) ?? defaultOf(key, fallback, atDefinition),
  ]);
  return objectOf(new Map([["__struct__", atomCode(name)], ...fields]));
}

export function map(node: NodeOf<"map">, scope: Scope): Code {
  const { base, pairs } = node;
  const struct = node.struct && moduleOf(node.struct, scope.lexical);
  const hasAtomKeys = pairs.every(([key]) => key.type === "atom");
  if (node.struct && !(struct && hasAtomKeys)) {
    return scope.problem(
      "invalid_struct",
      node.span,
      "A struct's name and keys have to be written out.",
      "Use struct/2.",
    );
  }
  const codes = values(
    [...(base ? [base] : []), ...(hasAtomKeys ? pairs.map(([, item]) => item) : pairs.flat())],
    scope,
  );
  const given = base ? (codes.shift() as Code) : undefined;
  if (!hasAtomKeys) {
    const entries = js`[${joinCode(pairs.map((_, index) => js`[${codes[2 * index]}, ${codes[2 * index + 1]}]`))}]`;
    return given
      ? js`${term("maps", "mapUpdate")}(${given}, ${entries})`
      : js`${term("maps", "mapFrom")}(${entries})`;
  }
  const fields = new Map(pairs.map(([key], index) => [atomOf(key) as string, codes[index]]));
  if (fields.has("state") && given) scope.unit.stateKeys.add(undefined);
  if (!given) return struct ? structWith(struct, fields, node, scope) : objectOf(fields);
  const checked = struct ? js`${term("structs", "expectStruct")}(${given}, ${quote(struct)})` : given;
  return js`${term("maps", "updateFields")}(${checked}, ${objectOf(fields)})`;
}
