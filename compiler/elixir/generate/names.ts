import { dirname, relative, sep } from "node:path";
import { type Code, declared, quote } from "../../code.ts";
import { spelt } from "../library.ts";
import type { ElixirModule, FunctionDefinition } from "../module.ts";

/** Each Elixir module is a JavaScript module of its own, so that a page does not bring its neighbours in the file. */
export const modulePath = ({ file, name }: ElixirModule): string =>
  `${file.path}?${name.replace(/^Elixir\./, "")}`;

/** Relative, so that the project's place on disk does not change the chunks' hashes. */
export const specifierFrom = (importer: string, path: string): string =>
  quote(`./${relative(dirname(importer), path).replaceAll(sep, "/")}`);

const prefixOf = (module: ElixirModule): string =>
  module.name
    .replace(/^Elixir\./, "")
    .split(".")
    .map(spelt)
    .join("$");

/** `spelt` gives names such as `a-b` and `a_b` one spelling, so an unusual one also has its bytes. */
const distinct = (name: string): string =>
  /^[\p{L}\d_]*[?!]?$/u.test(name) ? spelt(name) : `${spelt(name)}$${Buffer.from(name).toString("hex")}`;

export const ownName = ({ module, name, arity, variant }: FunctionDefinition): string =>
  [prefixOf(module), distinct(name), ...(variant === undefined ? [] : [distinct(variant)]), arity].join("$");

/** A function's name inside `from`, imported if need be. */
export function functionName(
  definition: FunctionDefinition,
  from: Pick<ElixirModule, "file">,
  suffix = "",
): Code {
  const name = ownName(definition) + suffix;
  if (definition.module === from) return name;
  return declared(
    name,
    () => `import { ${name} } from ${specifierFrom(from.file.path, modulePath(definition.module))};`,
  );
}

/** A component's definition inside `from`. */
export function componentName(module: ElixirModule, from: Pick<ElixirModule, "file">): Code {
  const name = `${prefixOf(module)}$$component`;
  return module === from
    ? name
    : declared(name, () => `import ${name} from ${specifierFrom(from.file.path, modulePath(module))};`);
}
