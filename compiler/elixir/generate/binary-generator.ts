import { type Code, js } from "../../code.ts";
import { isCall, type Node, nodesAt, textOf } from "../syntax/ast.ts";
import { partsOf } from "./bitstrings.ts";
import { type Scope, term } from "./context.ts";
import { value } from "./expressions.ts";
import { Matcher } from "./patterns.ts";

const REST = "&rest";

/** Segments of the same sizes that take any value. A variable stays where it is first bound, since it may be a size. */
function withAnyValues(segments: Node[]): Node[] {
  const bound = new Set<string>();
  return segments.flatMap((segment) => {
    const [content, ...options] = partsOf(segment);
    if (content.type === "variable" && (content.name === "_" || !bound.has(content.name))) {
      bound.add(content.name);
      return segment;
    }
    const make = nodesAt(segment.span);
    const any = make.variable("_");
    const text = textOf(content);
    if (text === undefined) return isCall(segment, "::", 2) ? make.call("::", any, segment.args[1]) : any;
    return options.some((option) => option.type === "variable" && option.name === "utf8")
      ? [...text].map(() => make.call("::", any, make.variable("utf8")))
      : [...Buffer.from(text)].map(() => any);
  });
}

/** `<<segments <- binary>>` skips a stretch whose values do not match, and ends where the sizes no longer fit. */
export function binaryLoop(
  segments: Node[],
  source: Node,
  scope: Scope,
  writeRest: (scope: Scope) => void,
): void {
  const { span } = source;
  const make = nodesAt(span);
  const remaining = scope.temporary("remaining");
  scope.emit(js`${remaining} = ${term("bit-syntax", "generatorSource")}(${value(source, scope)});`);

  const take = (wanted: Node[], inner: Scope, otherwise: Code): void => {
    const rest = make.call("::", make.variable(REST), make.variable("binary"));
    const matcher = new Matcher(inner).match(
      { type: "bitstring", segments: [...wanted, rest], span },
      remaining,
    );
    inner.emit(js`if (!(${matcher.condition() ?? "true"})) ${otherwise}`);
    matcher.bind(inner);
    inner.emit(js`${remaining} = ${inner.variables.get(REST) ?? ""};`);
  };
  const skipped = withAnyValues(segments);
  const skip = (inner: Scope): void => {
    take(skipped, inner, "break;");
    inner.emit("continue;");
  };
  const maySkip = skipped.some((segment, index) => segment !== segments[index]);
  const body = scope.block((inner) => {
    take(segments, inner, maySkip ? inner.block(skip) : "break;");
    writeRest(inner);
  });
  scope.emit(js`for (;;) ${body}`);
}
