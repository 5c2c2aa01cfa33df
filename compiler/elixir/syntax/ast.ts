import type { Span } from "../../source-file.ts";

/** Text, with the expressions that are interpolated into it. */
export type Parts = (string | Node)[];

export interface Clause {
  patterns: Node[];
  guard?: Node;
  body: Node;
}

/** As in Elixir's own tree, operators are calls, and a `do` block is a keyword argument. */
export type Shape =
  | { type: "atom"; name: string }
  | { type: "integer"; value: bigint }
  | { type: "float"; value: number }
  | { type: "string"; parts: Parts }
  | { type: "charlist"; parts: Parts }
  | { type: "quoted-atom"; parts: Parts }
  | { type: "sigil"; name: string; parts: Parts; modifiers: string; content: Span; indent: number }
  | { type: "variable"; name: string }
  | { type: "alias"; segments: string[] }
  | { type: "list"; items: Node[] }
  | { type: "tuple"; items: Node[] }
  | { type: "map"; struct?: Node; base?: Node; pairs: [Node, Node][] }
  | { type: "bitstring"; segments: Node[] }
  | { type: "block"; body: Node[] }
  | { type: "fn"; clauses: Clause[] }
  | { type: "clauses"; clauses: Clause[] }
  | { type: "call"; name: string; args: Node[] }
  | { type: "remote"; target: Node; name: string; args: Node[]; bare: boolean }
  | { type: "apply"; fun: Node; args: Node[] };

export type Node = Shape & { span: Span };
export type NodeOf<Type extends Shape["type"]> = Extract<Node, { type: Type }>;

export const isCall = (
  node: Node | undefined,
  name: string,
  arity?: number,
): node is NodeOf<"call"> & { matched: true } =>
  node?.type === "call" && node.name === name && (arity ?? node.args.length) === node.args.length;

export const atomOf = (node: Node | undefined): string | undefined =>
  node?.type === "atom" ? node.name : undefined;

/** The text of a string with no interpolation. */
export function textOf(node: Node | undefined): string | undefined {
  const parts =
    node?.type === "string" || (node?.type === "sigil" && /^(s|S|JS)$/.test(node.name))
      ? node.parts
      : undefined;
  return parts?.every((part) => typeof part === "string") ? parts.join("") : undefined;
}

/** The entries of a keyword list that is written out. */
export function keywordsOf(node: Node | undefined): Map<string, Node> | undefined {
  if (node?.type !== "list") return undefined;
  const entries = node.items.map((item) =>
    item.type === "tuple" && item.items.length === 2 ? [atomOf(item.items[0]), item.items[1]] : [],
  );
  return entries.every(([name]) => name !== undefined) ? new Map(entries as [string, Node][]) : undefined;
}

export const statementsOf = (node: Node | undefined): Node[] =>
  node ? (node.type === "block" ? node.body : [node]) : [];

const isNode = (value: unknown): value is Node =>
  typeof value === "object" && value !== null && "type" in value;

/** A node and all that it holds. */
export function descendants(value: unknown, found: Node[] = []): Node[] {
  if (isNode(value)) found.push(value);
  if (typeof value !== "object" || value === null) return found;
  for (const [key, inner] of Object.entries(value))
    if (key !== "span" && key !== "content") descendants(inner, found);
  return found;
}

/** Makes nodes that stand for the code at `span`. */
export const nodesAt = (span: Span) => ({
  atom: (name: string): Node => ({ type: "atom", name, span }),
  string: (text: string): Node => ({ type: "string", parts: [text], span }),
  variable: (name: string): Node => ({ type: "variable", name, span }),
  module: (name: string): Node => ({ type: "atom", name, span }),
  list: (items: Node[]): Node => ({ type: "list", items, span }),
  tuple: (...items: Node[]): Node => ({ type: "tuple", items, span }),
  call: (name: string, ...args: Node[]): Node => ({ type: "call", name, args, span }),
  /** `module` is a whole name, such as "Elixir.Enum". */
  remote: (module: string, name: string, ...args: Node[]): Node => ({
    type: "remote",
    target: { type: "atom", name: module, span },
    name,
    args,
    bare: false,
    span,
  }),
});
