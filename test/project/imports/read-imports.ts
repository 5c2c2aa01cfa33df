import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { parseSync, Visitor } from "oxc-parser";
import manifest from "../../../package.json" with { type: "json" };

/** Both are paths from the root of the tree. */
export interface Import {
  from: string;
  to: string;
}

const NOT_SOURCE = ["node_modules", "dist", "deps", "_build"];

const scriptsIn = (root: string, folder: string): string[] =>
  readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    const path = posix.join(folder, entry.name);
    if (entry.isDirectory()) return NOT_SOURCE.includes(entry.name) ? [] : scriptsIn(root, path);
    return /\.m?[jt]s$/.test(path) ? path : [];
  });

function specifiersIn(path: string, text: string): string[] {
  const { program, errors } = parseSync(path, text);
  if (errors.length) throw new Error(`${path}: ${errors[0].message}`);
  const specifiers = [];
  const note = ({ source }) => specifiers.push(source?.value ?? source?.quasis?.[0].value.cooked);
  new Visitor({
    ImportDeclaration: note,
    ExportNamedDeclaration: note,
    ExportAllDeclaration: note,
    ImportExpression: note,
    TSImportType: note,
  }).visit(program);
  return specifiers.filter(Boolean);
}

/** The file of ours that a specifier names, if any. */
function target(from: string, specifier: string): string | undefined {
  if (specifier.startsWith(".")) return posix.join(posix.dirname(from), specifier);
  // A demo uses the package as a site does. Elsewhere, the package's name would be a way around the rules.
  if (from.startsWith("demos/")) return undefined;
  return manifest.exports[specifier.replace(manifest.name, ".")]?.replace(/^\.\/lib\/(.*)\.js$/, "$1.ts");
}

/** Every import of one of our files by another: static, dynamic and type-only. */
export const readImports = (root: string, folders: string[]): Import[] =>
  folders
    .flatMap((folder) => scriptsIn(root, folder))
    .flatMap((from) =>
      specifiersIn(from, readFileSync(join(root, from), "utf8"))
        .map((specifier) => ({ from, to: target(from, specifier) }))
        .filter(({ to }) => to),
    );
