import { type Code, js, quote, standingFor } from "../code.ts";
import type { Span } from "../source-file.ts";
import {
  type Attribute,
  type ComponentNode,
  childLists,
  type EventBinding,
  type ForNode,
  staticText,
  type Tag,
  type TemplateNode,
} from "../template/ast.ts";
import type { ComponentFacts } from "../template/component-facts.ts";
import type { Binding, Expression } from "../template/language.ts";
import { type CheckingText, VOCABULARY } from "./checking-text.ts";

/** Writes a template as statements that are well typed if the template is. */
export class TemplateChecks {
  constructor(
    private readonly output: CheckingText,
    private readonly facts: ComponentFacts,
    /** The type of the params that a binding's handler takes, where the handler is known. */
    private readonly paramsType: (binding: Binding) => string | undefined,
  ) {}

  nodes(nodes: TemplateNode[]): void {
    for (const node of nodes) this.node(node);
  }

  private node(node: TemplateNode): void {
    if (node.kind === "interpolation") this.call("show", node.expression);
    else if (node.kind === "for") this.loop(node);
    else if (node.kind === "if") {
      this.output.write(node.condition.span, js`if (${node.condition.code}) {\n`);
      this.nodes(node.children);
      this.output.write(node.span, "} else {\n");
      this.nodes(node.otherwise);
      this.output.write(node.span, "}\n");
    } else {
      if (node.kind === "dynamic") this.call("show", node.reference);
      if (node.kind === "component") this.props(node);
      if ("attributes" in node) this.tag(node, node.kind === "component");
      for (const list of childLists(node)) this.nodes(list);
    }
  }

  private call(name: string, { span, code }: Expression): void {
    this.output.write(span, js`${VOCABULARY}.${name}((${code}));\n`);
  }

  private loop({ head, children, span }: ForNode): void {
    const clauses = head.clauses ?? [{ pattern: head.pattern, expression: head.source }];
    for (const { pattern, expression } of clauses) {
      // The list is read outside the loop, whose variables may hide a name in it.
      const opening = pattern
        ? js`{ const $$rows = ${VOCABULARY}.rows((${expression.code})); for (const ${pattern.code} of $$rows) {\n`
        : js`{ if (${expression.code}) {\n`;
      this.output.write(expression.span, opening);
    }
    if (head.key) this.call("show", head.key);
    this.nodes(children);
    this.output.write(span, "}}\n".repeat(clauses.length));
  }

  private tag({ attributes, events }: Tag, takesProps: boolean): void {
    for (const item of attributes) {
      if (item.kind === "attribute" && Array.isArray(item.value)) this.nodes(item.value);
      else if (takesProps) continue;
      else if (item.kind === "spread") this.call("spread", item.expression);
      else if (item.value !== true) this.call("attribute", item.value as Expression);
    }
    for (const event of events) this.event(event);
  }

  private props(node: ComponentNode): void {
    const write = (span: Span, code: Code): void => this.output.write(span, code);
    const declared = [...(this.facts.resolve(node)?.props ?? [])];
    const needed = declared.flatMap(([name, { mustBeGiven }]) => (mustBeGiven ? `, ${quote(name)}` : []));
    write(node.span, js`${VOCABULARY}.child(${node.reference.code}${needed})({ `);
    for (const item of node.attributes) {
      if (item.kind === "spread")
        write(item.expression.span, js`...${VOCABULARY}.spread((${item.expression.code})), `);
      else write(item.span, js`${standingFor(item.span, quote(item.name))}: ${propValue(item)}, `);
    }
    write(node.span, "});\n");
  }

  private event({ binding }: EventBinding): void {
    const type = this.paramsType(binding);
    const { span, code } = binding.expression;
    this.output.write(span, js`${VOCABULARY}.bind${type ? `<${type}>` : ""}(${code});\n`);
  }
}

function propValue(attribute: Attribute): Code {
  const { value } = attribute;
  if (value === true) return "true";
  if (!Array.isArray(value)) return js`(${value.code})`;
  const text = staticText(attribute);
  return text === undefined ? `${VOCABULARY}.text` : quote(text);
}
