import { type Code, js, quote, standingFor } from "../code.ts";
import { fail } from "../diagnostics.ts";
import type { Link } from "../typescript/module.ts";
import { attributeOf } from "./lexical.ts";
import type { ElixirModule } from "./module.ts";
import { atomOf, keywordsOf, textOf } from "./syntax/ast.ts";

/** A module's `js_import`s, as import statements and an object of the bindings by name. */
export function jsImports(module: ElixirModule): { statements: Code; bindings: Code; links: Link[] } {
  const links: Link[] = [];
  const names: string[] = [];
  const statements = module.declared("js_import").map(({ node, lexical }, index) => {
    const exported = atomOf(node.args[0]);
    const options = keywordsOf(node.args.at(-1));
    const source = options?.get("from");
    const from = textOf(attributeOf(source, lexical)?.value ?? source);
    const name = atomOf(options?.get("as")) ?? exported;
    if (!from || !name) {
      fail(
        "invalid_js_import",
        node.span,
        "js_import needs from:, and as: for a default export.",
        'Write js_import from: "package", as: :Name, or js_import :name, from: "package".',
      );
    }
    if (names.includes(name))
      fail(
        "invalid_js_import",
        node.span,
        `The binding :${name} is declared twice.`,
        "Give one another name with as:.",
      );
    names.push(name);
    links.push({ specifier: from, name: exported ?? "default", span: { ...node.span, file: module.file } });
    return js`import { ${quote(exported ?? "default")} as $$import${index} } from ${standingFor(node.span, quote(from))};\n`;
  });
  return {
    statements,
    links,
    bindings: `new Map([${names.map((name, index) => `[${quote(name)}, $$import${index}]`).join(", ")}])`,
  };
}
