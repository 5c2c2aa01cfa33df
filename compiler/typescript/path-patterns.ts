import { statSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import type { Node } from "oxc-parser";
import { findFiles } from "../find-files.ts";
import type { Link } from "./module.ts";

function textsOf(node: Node): string[] {
  if (node.type === "Literal" && typeof node.value === "string") return [node.value];
  if (node.type === "TemplateLiteral") return node.quasis.map(({ value }) => value.cooked ?? "");
  if (node.type !== "BinaryExpression" || node.operator !== "+") return ["", ""];
  const left = textsOf(node.left);
  const [first, ...rest] = textsOf(node.right);
  return [...left.slice(0, -1), left.at(-1) + first, ...rest];
}

/** The fixed texts of a computed relative path. The bundler takes in every file that may fit. */
export function patternOf(source: Node): string[] | undefined {
  const texts = textsOf(source);
  return texts.length > 1 && /^\.\.?\//.test(texts[0]) ? texts : undefined;
}

/** A link to each file that fits. As in esbuild, a computed piece spans folders only if it follows a slash. */
export function linksFitting({ span, name }: Link, pattern: string[]): Link[] {
  const prefix = pattern[0].slice(0, pattern[0].lastIndexOf("/") + 1);
  const folder = join(dirname(span.file.path), prefix);
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  const pieces = pattern.map((text, index) => {
    const gap = index ? (pattern[index - 1].endsWith("/") ? ".*" : "[^/]*") : "";
    return gap + text.replace(/\W/g, "\\$&");
  });
  const fits = new RegExp(`^${pieces.join("")}$`);
  return findFiles(folder)
    .map((path) => prefix + relative(folder, path).replaceAll(sep, "/"))
    .flatMap((specifier) => (fits.test(specifier) ? { specifier, name, span } : []));
}
