import * as propTypes from "../../../elements/model/prop-types.ts";
import { fail } from "../../diagnostics.ts";
import { type Attribute, allNodes, findAttribute, hasSpread, staticText } from "../ast.ts";
import type { ComponentFacts, PropFacts } from "../component-facts.ts";

export function acceptsLiteral({ type, values }: PropFacts, value: unknown): boolean {
  const propType = Object.entries(propTypes).find(([name]) => name === type)?.[1] as
    | typeof propTypes.any
    | undefined;
  return value == null || ((propType?.().accepts(value) ?? true) && (values?.includes(value) ?? true));
}

export const describeProp = ({ type = "any", values }: PropFacts): string =>
  values ? `one of ${values.map((value) => JSON.stringify(value)).join(", ")}` : `of type ${type}`;

function knownValue(attribute: Attribute, prop: PropFacts): { value: unknown } | undefined {
  const { value } = attribute;
  if (value === true) return { value };
  if (!Array.isArray(value)) return value.literal;
  // Text with an interpolation in it is a string, whichever one it turns out to be.
  const text = staticText(attribute) ?? (prop.values ? undefined : "…");
  return text === undefined ? undefined : { value: text };
}

/** Literal props fit their declarations, and required ones are given. */
export function checkProps(component: ComponentFacts): void {
  for (const node of allNodes(component.template)) {
    if (node.kind !== "component") continue;
    const child = component.resolve(node);
    if (child?.route) {
      fail(
        "unknown_component",
        node.span,
        `<${node.name}> is a page, which cannot stand inside a template.`,
        `Link to it: <Link to={${node.name}}>.`,
      );
    }
    if (child?.hasShadow) {
      fail(
        "unknown_component",
        node.span,
        `<${node.name}> has a shadow root, which needs an element of its own.`,
        `Write its tag: <${child.tag}></${child.tag}>.`,
      );
    }
    for (const [name, prop] of child?.props ?? []) {
      const attribute = findAttribute(node, name);
      if (!attribute && prop.mustBeGiven && !hasSpread(node)) {
        fail("missing_prop", node.span, `<${node.name}> needs the prop ${name}.`, `Add ${name}={…}.`);
      }
      const known = attribute && knownValue(attribute, prop);
      if (!known || (known.value == null ? !prop.mustBeGiven : acceptsLiteral(prop, known.value))) continue;
      fail(
        "invalid_prop",
        attribute.span,
        `The prop ${name} of <${node.name}> must be ${describeProp(prop)}, not ${JSON.stringify(known.value)}.`,
        `Give it such a value. Quotes make a string; any other value goes in braces: ${name}={…}.`,
      );
    }
  }
}
