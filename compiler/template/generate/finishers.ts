import { INPUT_LIMITS } from "../../../elements/model/html-facts.ts";
import { type Code, runtime } from "../../code.ts";
import { fromFeature } from "../../feature-entries.ts";
import {
  type Attribute,
  allNodes,
  type DynamicNode,
  type ElementNode,
  findAttribute,
  hasSpread,
  staticText,
} from "../ast.ts";
import { isFieldTag } from "./fields.ts";

/** An input corrects its value as each attribute is set, so its limits go first, then its type, then its value. */
export function inSettingOrder({ tag, attributes }: ElementNode): Attribute[] {
  const all = attributes as Attribute[];
  const limits = all.filter(({ name }) => name !== "type" && INPUT_LIMITS.includes(name));
  if (tag !== "input" || !limits.length) return all;
  const rank = ({ name }: Attribute): number => ["type", "value"].indexOf(name);
  return [...all].sort((a, b) => rank(a) - rank(b));
}

const computes = (node: ElementNode, names: string[]): boolean =>
  node.attributes.some(
    (item) => item.kind === "spread" || (names.includes(item.name) && staticText(item) === undefined),
  );

/** Whether bindings set what a field's first value depends on. */
function settlesEarly(node: ElementNode): boolean {
  if (node.tag === "input") return computes(node, INPUT_LIMITS);
  if (node.tag !== "select" || (findAttribute(node, "value") && !hasSpread(node))) return false;
  return (
    computes(node, ["multiple", "size"]) ||
    allNodes(node.children).some((inner) =>
      inner.kind === "element" ? computes(inner, ["selected", "disabled"]) : inner.kind !== "text",
    )
  );
}

function takesEntries(node: ElementNode): boolean {
  const type = staticText(findAttribute(node, "type")) ?? "";
  return isFieldTag(node.tag) && !/^(password|file|hidden|submit|reset|button|image)$/i.test(type);
}

/** The bindings that run last on an element, and do for it what only the HTML parser would. */
export function finishersOf(node: ElementNode | DynamicNode): Code[] {
  const binding = (module: string, name: string): Code =>
    runtime(`elements/runtime/bindings/${module}`, name);
  const mayHave = (name: string): boolean => hasSpread(node) || Boolean(findAttribute(node, name));
  const isAny = node.kind === "dynamic";
  return [
    (isAny || settlesEarly(node)) && binding("as-parsed", "asParsed"),
    (isAny || /^(audio|video)$/.test(node.tag)) && mayHave("muted") && binding("muted", "muted"),
    mayHave("autofocus") && binding("autofocus", "autofocus"),
    (isAny || takesEntries(node)) && fromFeature("forms", "restorable"),
  ].filter((finisher): finisher is Code => Boolean(finisher));
}
