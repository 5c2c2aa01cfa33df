import type { SyntaxNode } from "@lezer/common";
import type { Span } from "../../source-file.ts";
import { ExpressionSyntaxError } from "../../template/language.ts";
import type { TemplateText } from "../../template/text.ts";
import { type Clause, isCall, keywordsOf, type Node, type NodeOf, type Parts, type Shape } from "./ast.ts";
import { disambiguate } from "./disambiguate.ts";
import { readEscapes, readQuoted } from "./quoted.ts";

const PUNCTUATION = /^([()[\]{}]|#\{|<<|>>|do|end|fn|else|rescue|catch|after|Comment)$/;

/** The children that carry meaning. */
function childrenOf(node: SyntaxNode): SyntaxNode[] {
  const children = [];
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (child.name === "Right") children.push(...childrenOf(child));
    else if (!PUNCTUATION.test(child.name)) children.push(child);
  }
  return children;
}

/** Turns lezer's concrete tree into the abstract one. */
class Reader {
  constructor(
    private readonly source: string,
    private readonly isAdded: (offset: number) => boolean,
    private readonly spanOf: (from: number, to: number) => Span,
    private readonly refuse: (message: string, at: number) => never,
  ) {}

  node(node: SyntaxNode): Node {
    return this.at(node, this.shape(node));
  }

  private at<Given extends Shape>({ from, to }: SyntaxNode, shape: Given): Given & { span: Span } {
    return { ...shape, span: this.spanOf(from, to) };
  }

  private text({ from, to }: SyntaxNode): string {
    return this.source.slice(from, to);
  }

  private nodes(children: SyntaxNode[]): Node[] {
    return children.map((child) => this.node(child));
  }

  private block(node: SyntaxNode, children = childrenOf(node)): Node {
    if (children[0]?.name === "StabClause")
      return this.at(node, { type: "clauses", clauses: children.map((child) => this.clause(child)) });
    return children.length === 1
      ? this.node(children[0])
      : this.at(node, { type: "block", body: this.nodes(children) });
  }

  private clause(node: SyntaxNode): Clause {
    const children = childrenOf(node);
    const body = children.find(({ name }) => name === "Body");
    const [head] = children;
    const [list, , guard] = head.name === "WhenOperator" ? childrenOf(head) : [head];
    const patterns = list.name === "Arguments" ? this.nodes(childrenOf(list)) : [];
    const clause: Clause = {
      patterns,
      guard: guard && this.node(guard),
      body: body ? this.block(body) : this.at(node, { type: "atom", name: "nil" }),
    };
    // The grammar leaves some guards on the last pattern, such as the first of several.
    for (let last = patterns.at(-1); isCall(last, "when", 2); last = patterns.at(-1)) {
      const [pattern, earlier] = last.args;
      patterns[patterns.length - 1] = pattern;
      clause.guard = clause.guard ? { ...last, args: [earlier, clause.guard] } : earlier;
    }
    return clause;
  }

  private parts(
    node: SyntaxNode,
    from: number,
    to: number,
    read: (text: string, closer: string) => string = readEscapes,
  ) {
    const quoted = readQuoted(this.source, node, from, to);
    try {
      const parts: Parts = quoted.parts.map((part) =>
        typeof part === "string" ? read(part, quoted.closer) : this.block(part),
      );
      return { ...quoted, parts: parts.filter((part) => part !== "") };
    } catch (error) {
      if (!(error instanceof URIError || error instanceof RangeError)) throw error;
      return this.refuse("an escape is not valid Unicode. Write other bytes as <<255>>.", from);
    }
  }

  private atom(node: SyntaxNode, from: number, to: number): Shape {
    const { parts } = this.parts(node, from, to);
    return parts.every((part) => typeof part === "string")
      ? { type: "atom", name: parts.join("") }
      : { type: "quoted-atom", parts };
  }

  private sigil(node: SyntaxNode): Shape {
    const nameNode = node.getChild("SigilName") as SyntaxNode;
    const name = this.text(nameNode);
    const modifiers = node.getChild("SigilModifiers");
    const keepEscapes = (text: string, closer: string): string =>
      text.replace(/\\./gs, (pair) => (pair[1] === closer[0] ? pair[1] : pair));
    const read = /^[scw]$/.test(name) ? readEscapes : keepEscapes;
    const { parts, start, end, indent } = this.parts(node, nameNode.to, modifiers?.from ?? node.to, read);
    return {
      type: "sigil",
      name,
      parts,
      modifiers: modifiers && !this.isAdded(modifiers.from) ? this.text(modifiers) : "",
      content: this.spanOf(start, end),
      indent,
    };
  }

  private map(node: SyntaxNode): Shape {
    const struct = node.getChild("Struct");
    const content = node.getChild("MapContent");
    const shape: Shape = { type: "map", struct: struct ? this.block(struct) : undefined, pairs: [] };
    let holdsPairs = true;
    const add = (item: Node): void => {
      if (isCall(item, "|", 2) && !isCall(item.args[0], "=>")) {
        shape.base = item.args[0];
        add(item.args[1]);
      } else if (isCall(item, "=>", 2)) shape.pairs.push([item.args[0], item.args[1]]);
      else if (item.type === "list")
        shape.pairs.push(...item.items.map((pair) => (pair as NodeOf<"tuple">).items as [Node, Node]));
      else holdsPairs = false;
    };
    const items = content ? this.nodes(childrenOf(content)) : [];
    for (const item of items) add(item);
    // Types and quoted code have other things in maps, which is a fault only if it is compiled.
    return holdsPairs ? shape : { type: "call", name: "%{}", args: items };
  }

  private doBlock(node: SyntaxNode): Node[] {
    const children = childrenOf(node);
    const sections = children.filter(({ name }) => /^(After|Rescue|Catch|Else)Block$/.test(name));
    const pair = (name: string, body: Node): Node =>
      this.at(node, { type: "tuple", items: [this.at(node, { type: "atom", name }), body] });
    return [
      pair(
        "do",
        this.block(
          node,
          children.filter((child) => !sections.includes(child)),
        ),
      ),
      ...sections.map((section) =>
        pair(section.name.replace("Block", "").toLowerCase(), this.block(section)),
      ),
    ];
  }

  private call(node: SyntaxNode): Shape {
    const [callee, ...rest] = childrenOf(node);
    const list = rest.find(({ name }) => name === "Arguments");
    const doBlock = rest.find(({ name }) => name === "DoBlock");
    const args = list ? this.nodes(childrenOf(list)) : [];
    if (doBlock) {
      // The options before a block belong with it, as in `for x <- xs, into: %{} do`.
      const hasOptions = list && childrenOf(list).at(-1)?.name === "Keywords" && keywordsOf(args.at(-1));
      const options = hasOptions ? (args.pop() as NodeOf<"list">).items : [];
      args.push(this.at(doBlock, { type: "list", items: [...options, ...this.doBlock(doBlock)] }));
    }
    if (callee.name !== "Dot") {
      return callee.name.endsWith("Identifier")
        ? { type: "call", name: this.text(callee), args }
        : { type: "apply", fun: this.node(callee), args };
    }
    const [target, , name] = childrenOf(callee);
    if (!name) return { type: "apply", fun: this.node(target), args };
    return {
      type: "remote",
      target: this.node(target),
      name: this.text(name).replace(/^["']|["']$/g, ""),
      args,
      bare: (!list || this.isAdded(list.from)) && !doBlock,
    };
  }

  private shape(node: SyntaxNode): Shape {
    const text = this.text(node);
    const children = childrenOf(node);
    switch (node.name) {
      case "Source":
      case "Block":
        return this.block(node);
      case "Identifier":
      case "UnderscoredIdentifier":
      case "OperatorIdentifier":
        return { type: "variable", name: text };
      case "SpecialIdentifier":
        return text === "__MODULE__" ? { type: "alias", segments: [text] } : { type: "variable", name: text };
      case "Alias":
        return { type: "alias", segments: text.split(/\s*\.\s*/) };
      case "Integer":
        return { type: "integer", value: BigInt(text.replaceAll("_", "")) };
      case "Float":
        return { type: "float", value: Number(text.replaceAll("_", "")) };
      case "Char":
        return { type: "integer", value: BigInt(readEscapes(text.slice(1)).codePointAt(0) as number) };
      case "Boolean":
      case "Nil":
        return { type: "atom", name: text };
      case "Atom":
        return { type: "atom", name: text.slice(1) };
      case "Keyword":
        return { type: "atom", name: text.trim().slice(0, -1) };
      case "QuotedAtom":
        return this.atom(node, node.from + 1, node.to);
      case "QuotedKeyword":
        return this.atom(node, node.from, node.from + text.lastIndexOf(":"));
      case "String":
      case "Charlist":
        return {
          type: node.name === "String" ? "string" : "charlist",
          parts: this.parts(node, node.from, node.to).parts,
        };
      case "Sigil":
      case "StringSigil":
        return this.sigil(node);
      case "List":
      case "Keywords":
        return {
          type: "list",
          items: this.nodes(
            children.flatMap((child) => (child.name === "Keywords" ? childrenOf(child) : [child])),
          ),
        };
      case "Pair":
      case "Tuple":
        return { type: "tuple", items: this.nodes(children) };
      case "Bitstring":
        return { type: "bitstring", segments: this.nodes(children) };
      case "Map":
        return this.map(node);
      case "AnonymousFunction":
        return { type: "fn", clauses: children.map((child) => this.clause(child)) };
      case "AccessCall":
        return { type: "call", name: "[]", args: this.nodes(children) };
      case "Call":
      case "KernelCall":
      case "FunctionDefinitionCall":
        return this.call(node);
      case "Dot": {
        const [left, right] = this.nodes([children[0], children[2]]);
        if (left.type === "alias" && right.type === "alias")
          return { type: "alias", segments: [...left.segments, ...right.segments] };
        return { type: "call", name: ".{}", args: [left, right] };
      }
    }
    const operator = children.find(({ name }) => name === "Operator" || name === "WordOperator");
    if (!operator) return this.refuse(`${text.slice(0, 30)} is not understood`, node.from);
    const name = node.name === "CaptureOperand" ? "&n" : this.text(operator).replace(/\s+/, " ");
    return { type: "call", name, args: this.nodes(children.filter((child) => child !== operator)) };
  }
}

/** Parses a stretch of text. `before` and `after` make it a whole expression. Throws an `ExpressionSyntaxError`. */
export function parseElixir(
  text: TemplateText,
  start = 0,
  end = text.text.length,
  before = "",
  after = "",
): Node {
  const { source, tree, failedAt, isAdded, original } = disambiguate(
    before + text.text.slice(start, end) + after,
  );
  const inText = (offset: number): number =>
    Math.max(start, Math.min(end, original(offset) - before.length + start));
  const refuse = (message: string, at: number): never => {
    throw new ExpressionSyntaxError(message, inText(at));
  };
  if (failedAt !== undefined) refuse("Elixir's syntax does not allow this here", failedAt);
  return new Reader(source, isAdded, (from, to) => text.span(inText(from), inText(to)), refuse).node(
    tree.topNode,
  );
}
