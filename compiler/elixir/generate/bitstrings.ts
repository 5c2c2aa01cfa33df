import { type Code, joinCode, js, quote } from "../../code.ts";
import { isCall, type Node, type NodeOf, textOf } from "../syntax/ast.ts";
import { type Scope, term } from "./context.ts";
import { inline, values } from "./expressions.ts";

interface Segment {
  content: Node;
  /** The runtime's description of it. */
  options: Code;
  isRest: boolean;
}

const TYPES = new Map([
  ["integer", "integer"],
  ["binary", "binary"],
  ["bytes", "binary"],
  ["bitstring", "binary"],
  ["bits", "binary"],
  ["utf8", "utf8"],
]);

const optionsOf = (node: Node): Node[] => (isCall(node, "-", 2) ? node.args.flatMap(optionsOf) : [node]);

/** A segment's content, then its options. */
export const partsOf = (segment: Node): Node[] =>
  isCall(segment, "::", 2) ? [segment.args[0], ...optionsOf(segment.args[1])] : [segment];

/** Only whole bytes are supported, which is what text needs. */
export function readSegment(node: Node, scope: Scope): Segment {
  const [content, ...options] = partsOf(node);
  const isText = content.type === "string";
  let type = isText ? "binary" : "integer";
  let countsBits = !isText;
  let size: Node | undefined;
  const flags: string[] = [];
  const refuse = (at: Node): Code =>
    scope.problem(
      "unsupported",
      at.span,
      "Only whole-byte integer, binary and utf8 segments can be compiled.",
      "Use Bitwise for smaller parts.",
    );

  for (const option of options) {
    const name = option.type === "variable" ? option.name : "";
    if (TYPES.has(name)) {
      type = isText ? "binary" : (TYPES.get(name) as string);
      countsBits = name !== "binary" && name !== "bytes";
    } else if (name === "signed" || name === "little") flags.push(`${name}: true`);
    else if (option.type === "integer") size = option;
    else if (isCall(option, "size", 1))
      size = isCall(option.args[0], "^") ? option.args[0].args[0] : option.args[0];
    else if (name !== "unsigned" && name !== "big") refuse(option);
  }
  let bytes = size && inline(size, scope);
  if (size && countsBits)
    bytes = size.type === "integer" && size.value % 8n === 0n ? `${size.value / 8n}` : refuse(size);
  const fields = [`type: ${quote(type)}`, ...flags, ...(bytes ? [js`size: ${bytes}`] : [])];
  return {
    content,
    options: js`{ ${joinCode(fields)} }`,
    isRest: type === "binary" && !size && textOf(content) === undefined,
  };
}

export function bitstring(node: NodeOf<"bitstring">, scope: Scope): Code {
  const segments = node.segments.map((segment) =>
    readSegment(segment.type === "bitstring" ? asBinary(segment) : segment, scope),
  );
  const codes = values(
    segments.map(({ content }) => content),
    scope,
  );
  return js`${term("bit-syntax", "buildBinary")}([${joinCode(segments.map(({ options }, index) => js`[${codes[index]}, ${options}]`))}])`;
}

const asBinary = (node: Node): Node => ({
  type: "call",
  name: "::",
  args: [node, { type: "variable", name: "binary", span: node.span }],
  span: node.span,
});
