// Writes the package's exports, and every type that they reach, as one file of declarations.
import { join } from "node:path";
import { DeclarationFiles } from "./declaration-files.mjs";
import { idOf, walk } from "./syntax.mjs";

const HEADER = `// @ts-nocheck
// The package's exports and the types that they reach. \`node scripts/surface.mjs\` writes this file.
// A type that is not exported is written out if it is short, and else named after its first use.`;

/** The compiler defines it for the runtime's own use. */
const INTERNAL_GLOBAL = "HOLO_DEV";
const MOST_NODES_WRITTEN_OUT = 12;

/** Where each kind of node names another declaration. */
const REFERENCES = {
  TSTypeReference: "typeName",
  TSTypeQuery: "exprName",
  TSInterfaceHeritage: "expression",
  TSClassImplements: "expression",
  ClassDeclaration: "superClass",
};

const exportsOf = (file, prefix = "") =>
  [...file.exports].flatMap(([name, find]) => {
    const found = find();
    return found.namespace ? exportsOf(found.namespace, `${prefix}${name}.`) : [[prefix + name, found]];
  });

function isShortAlias(node) {
  if (node.type !== "TSTypeAliasDeclaration" || node.typeParameters) return false;
  let count = 0;
  walk(node.typeAnnotation, () => void count++);
  return count <= MOST_NODES_WRITTEN_OUT;
}

/** Whether `type`, put in the place of a child of `parent`, would bind differently. */
const needsBrackets = (type, parent) =>
  !/Keyword|Reference|Literal|Array/.test(type.type) &&
  !/Annotation|TypeParameter|Alias/.test(parent?.type ?? "Alias") &&
  !(type.type === "TSUnionType" && parent.type === type.type);

class Printer {
  files = new DeclarationFiles();
  /** The report's name for each declaration that has been reached. */
  labels = new Map();
  imports = new Set();
  #writingOut = new Set();

  label(declaration, wanted) {
    if (!this.labels.has(declaration)) {
      const taken = new Set(this.labels.values());
      let free = wanted;
      for (let count = 2; taken.has(free); count++) free = `${wanted}$${count}`;
      this.labels.set(declaration, free);
    }
    return this.labels.get(declaration);
  }

  listing(module, exports) {
    const lines = exports
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([name, declaration]) => {
        const own = this.label(
          declaration,
          name === "default" ? module.split("/").at(-1) : name.replaceAll(".", "_"),
        );
        return `    export { ${own === name ? name : `${own} as "${name}"`} };\n`;
      });
    return `declare module "${module}" {\n${lines.join("")}}`;
  }

  declaration(file, node, own) {
    const { start, name } = idOf(node);
    return this.#text(file, node, own.split("$")[0], [[start, start + name.length, own]])
      .replace(/^(?=function|var|const|class)/, "declare ")
      .replace(/\n\s*(?=\n)/g, "")
      .replace(/\n +\}$/, "\n}");
  }

  /** What stands for a reference. `parent` is given where any type may stand. */
  #mention(found, wanted, parent) {
    if (found.source) {
      const namespace = found.source.replace(/^@/, "").replace(/\W/g, "_");
      this.imports.add(`import type * as ${namespace} from "${found.source}";`);
      return found.name ? `${namespace}.${found.name}` : namespace;
    }
    const [node] = found.nodes;
    if (this.labels.has(found) || parent === undefined) return this.label(found, wanted);
    // No program can make one, or name it.
    if (node.type === "ClassDeclaration") return "object";
    if (!isShortAlias(node) || this.#writingOut.has(found)) return this.label(found, wanted);
    this.#writingOut.add(found);
    const text = this.#text(found.file, node.typeAnnotation, wanted.split("$")[0], []).replace(/\s+/g, " ");
    this.#writingOut.delete(found);
    return needsBrackets(node.typeAnnotation, parent) ? `(${text})` : text;
  }

  #text(file, node, root, edits) {
    const parameters = new Set();
    walk(node, ({ type, name, key }) => {
      if (type === "TSTypeParameter") parameters.add(name.name);
      if (type === "TSMappedType") parameters.add(key.name);
    });
    for (const { start, end } of file.comments)
      if (start >= node.start && end <= node.end) edits.push([start, end, ""]);
    walk(node, (inner, member, parent) => {
      if (inner.accessibility === "private" || inner.key?.type === "PrivateIdentifier") {
        edits.push([inner.start, inner.end, ""]);
        return false;
      }
      const [found, start, end] = this.#target(file, inner, parameters);
      if (!found) return;
      const isType = /Reference|Import/.test(inner.type) && !inner.typeArguments;
      edits.push([
        start,
        end,
        this.#mention(found, member ? `${root}$${member}` : root, isType ? parent : undefined),
      ]);
    });
    let text = file.text.slice(0, node.end);
    for (const [start, end, replacement] of edits.sort(([a], [b]) => b - a))
      text = text.slice(0, start) + replacement + text.slice(end);
    return text.slice(node.start);
  }

  /** The declaration that a node names, and where its name stands. */
  #target(file, node, parameters) {
    if (node.type === "TSImportType")
      return [
        this.files.imported(file, node.source.value, node.qualifier.name),
        node.start,
        node.qualifier.end,
      ];
    const reference = node.computed ? node.key : node[REFERENCES[node.type]];
    const first = reference?.left ?? reference?.object ?? reference;
    if (!first?.name || parameters.has(first.name)) return [];
    const found = file.names.get(first.name)?.();
    if (!found?.namespace) return [found, first.start, first.end];
    return [found.namespace.exports.get(reference.right.name)(), first.start, reference.end];
  }
}

export function typesReport(checkout, manifest) {
  const printer = new Printer();
  const { files, labels, imports } = printer;
  const modules = Object.entries(manifest.exports)
    .filter(([, path]) => path.endsWith(".js"))
    .map(([entry, path]) =>
      printer.listing(manifest.name + entry.slice(1), exportsOf(files.open(join(checkout, path)))),
    );
  const printed = new Map();
  const printRest = () => {
    // Printing a declaration adds those that it names, which this loop then reaches.
    for (const [{ file, nodes }, own] of labels)
      if (!printed.has(own))
        printed.set(own, nodes.map((node) => printer.declaration(file, node, own)).join("\n"));
  };
  printRest();
  modules.push(
    printer.listing(
      "globalThis",
      [...files.globals].filter(([name]) => name !== INTERNAL_GLOBAL),
    ),
  );
  printRest();
  const declarations = [...printed.keys()].sort().map((own) => printed.get(own));
  return `${[[HEADER, ...[...imports].sort()].join("\n"), ...modules, ...declarations].join("\n\n")}\n`;
}
