// Follows names through the built package's declaration files.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { idOf, nameOf, parse } from "./syntax.mjs";

/** A name leads to `{ file, nodes }`, to `{ namespace }` with a file, or to `{ source, name }` in another package. */
export class DeclarationFiles {
  /** What the files read so far declare globally, by dotted name. */
  globals = new Map();
  #files = new Map();

  open(path) {
    const declarationPath = path.replace(/\.[jt]s$/, ".d.ts");
    if (!this.#files.has(declarationPath)) this.#files.set(declarationPath, this.#read(declarationPath));
    return this.#files.get(declarationPath);
  }

  imported(file, source, name) {
    if (!source.startsWith(".")) return { source, name };
    const other = this.open(join(dirname(file.path), source));
    return name ? other.exports.get(name)() : { namespace: other };
  }

  #read(path) {
    const text = readFileSync(path, "utf8");
    const { program, comments } = parse(path, text);
    const file = { path, text, comments, names: new Map(), exports: new Map() };
    const declare = (node) => {
      const { name } = idOf(node);
      const declaration = file.names.get(name)?.() ?? { file, nodes: [] };
      declaration.nodes.push(node);
      file.names.set(name, () => declaration);
      return () => declaration;
    };
    const declareGlobals = ({ body }, prefix) => {
      for (const node of body.body) {
        const name = prefix + idOf(node).name;
        if (node.type === "TSModuleDeclaration") declareGlobals(node, `${name}.`);
        else this.globals.set(name, { file, nodes: [node] });
      }
    };

    for (const node of program.body) {
      const source = node.source?.value;
      if (node.type === "ImportDeclaration") {
        for (const { type, local, imported } of node.specifiers) {
          const name = type === "ImportDefaultSpecifier" ? "default" : imported && nameOf(imported);
          file.names.set(local.name, () => this.imported(file, source, name));
        }
      } else if (node.type === "ExportAllDeclaration") {
        const all = () => this.imported(file, source);
        if (node.exported) file.exports.set(nameOf(node.exported), all);
        else for (const [name, find] of all().namespace.exports) file.exports.set(name, find);
      } else if (node.type === "ExportDefaultDeclaration") {
        const { name } = node.declaration;
        file.exports.set("default", name ? () => file.names.get(name)() : declare(node.declaration));
      } else if (node.type === "ExportNamedDeclaration") {
        if (node.declaration) file.exports.set(idOf(node.declaration).name, declare(node.declaration));
        for (const { local, exported } of node.specifiers) {
          const find = () =>
            source ? this.imported(file, source, nameOf(local)) : file.names.get(local.name)();
          file.exports.set(nameOf(exported), find);
        }
      } else if (node.global) declareGlobals(node, "");
      else if (idOf(node)) declare(node);
    }
    return file;
  }
}
