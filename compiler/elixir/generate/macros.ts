import { type Clause, descendants, isCall, type Node, type NodeOf, nodesAt } from "../syntax/ast.ts";
import { guarded } from "./control-flow.ts";

/** `left |> call`, with `left` as the call's first argument. */
function piped(left: Node, right: Node): Node | undefined {
  if (right.type === "variable") return nodesAt(right.span).call(right.name, left);
  if (right.type === "remote") return { ...right, bare: false, args: [left, ...right.args] };
  return right.type === "call" || right.type === "apply"
    ? { ...right, args: [left, ...right.args] }
    : undefined;
}

/** `&name/2`, `&Module.name/2` and `&(&1 + 1)`, as an `fn`. */
function captured(body: Node, span: Node["span"]): Node | undefined {
  const make = nodesAt(span);
  const parameters = (count: number): Node[] =>
    [...Array(count).keys()].map((index) => make.variable(`&${index + 1}`));
  const operands = descendants(body).flatMap((inner) =>
    isCall(inner, "&n") ? Number((inner.args[0] as NodeOf<"integer">).value) : [],
  );
  if (operands.length)
    return { type: "fn", clauses: [{ patterns: parameters(Math.max(...operands)), body }], span };
  const [callee, arity] = isCall(body, "/", 2) ? body.args : [];
  if (arity?.type !== "integer" || (callee.type !== "variable" && callee.type !== "remote")) return undefined;
  const args = parameters(Number(arity.value));
  const call: Node =
    callee.type === "variable" ? make.call(callee.name, ...args) : { ...callee, bare: false, args };
  return { type: "fn", clauses: [{ patterns: args, body: call }], span };
}

/** `data.a[:b]`, as the data and a list of accessors. */
function accessPath(node: Node): [data: Node, path: Node[]] {
  const make = nodesAt(node.span);
  const step = (inner: Node, accessor: Node): [Node, Node[]] => {
    const [data, path] = accessPath(inner);
    return [data, [...path, accessor]];
  };
  if (isCall(node, "[]", 2)) return step(node.args[0], node.args[1]);
  const isField = node.type === "remote" && node.bare && node.target.type !== "alias";
  return isField ? step(node.target, make.remote("Elixir.Access", "key!", make.atom(node.name))) : [node, []];
}

/** The code that one of Kernel's macros stands for, or `undefined` if the call is none. */
export function expandMacro({ name, args, span }: NodeOf<"call">): Node | undefined {
  const make = nodesAt(span);
  const [first, second] = args;
  const caseOf = (subject: Node, clauses: Clause[]): Node =>
    make.call("case", subject, make.list([make.tuple(make.atom("do"), { type: "clauses", clauses, span })]));

  switch (`${name}/${args.length}`) {
    case "|>/2":
      return piped(first, second);
    case "&/1":
      return first.type === "integer" ? make.variable(`&${first.value}`) : captured(first, span);
    case "&n/1":
      return make.variable(`&${(first as NodeOf<"integer">).value}`);
    case "match?/2": {
      const [pattern, guard] = guarded(first);
      return caseOf(second, [
        { patterns: [pattern], guard, body: make.atom("true") },
        { patterns: [make.variable("_")], body: make.atom("false") },
      ]);
    }
    case "then/2":
      return { type: "apply", fun: second, args: [first], span };
    case "tap/2": {
      const tapped = make.variable("&tapped");
      return caseOf(first, [
        {
          patterns: [tapped],
          body: { type: "block", body: [{ type: "apply", fun: second, args: [tapped], span }, tapped], span },
        },
      ]);
    }
    case "dbg/1":
      return make.remote("Elixir.IO", "inspect", first);
    case "reraise/2":
    case "reraise/3":
      return make.call("raise", ...args.slice(0, -1));
    case "put_in/2":
    case "update_in/2":
    case "get_and_update_in/2":
    case "pop_in/1": {
      const [data, path] = accessPath(first);
      return path.length
        ? make.remote("Elixir.Kernel", name, data, make.list(path), ...args.slice(1))
        : undefined;
    }
  }
}
