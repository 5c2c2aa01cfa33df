// Names that no type or table lists. One is public if the manual has it, and offered if the built code has it too.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse, walk } from "./syntax.mjs";

export const matches = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1] ?? match[0]);

const filesIn = (folder, pattern) =>
  readdirSync(folder, { recursive: true })
    .filter((path) => pattern.test(path) && !/\b(test|deps|_build)[\\/]/.test(path))
    .map((path) => ({ path, text: readFileSync(join(folder, path), "utf8") }));

/** The words in the package's strings and property names, and the attributes that it reads. Comments do not count. */
function readCode(checkout) {
  const texts = [];
  const attributes = [];
  const adapters = join(checkout, "server-adapters");
  for (const { path, text } of [...filesIn(join(checkout, "lib"), /\.js$/), ...filesIn(adapters, /\.js$/)]) {
    walk(parse(path, text).program, (node) => {
      const { value, property, object, callee } = node;
      texts.push(typeof value === "string" ? value : (value?.cooked ?? (property ?? node.key)?.name ?? ""));
      if (/^(get|has)Attribute$/.test(callee?.property?.name)) attributes.push(node.arguments[0].value);
      if (object?.property?.name === "dataset" && !node.computed)
        attributes.push(`data-${property.name.replace(/[A-Z]/g, "-$&").toLowerCase()}`);
    });
  }
  const hosts = filesIn(adapters, /\.(rb|ex)$/).map(({ text }) => text.replace(/^\s*#.*/gm, ""));
  const strings = texts.join("\n");
  return {
    strings,
    attributes,
    hosts: hosts.join("\n"),
    words: new Set(matches([strings, ...hosts].join("\n"), /\w+/g)),
  };
}

/** What stands in backticks in the tables' columns that have one of these headings. */
function inColumns(manual, headings) {
  return matches(manual, /(?:^\|.*\n)+/gm).flatMap((table) => {
    const [head, , ...rows] = table
      .trim()
      .split("\n")
      .map((row) => row.split("|").map((cell) => cell.trim()));
    const column = head.findIndex((heading) => headings.includes(heading));
    return rows.flatMap((row) => matches(row[column] ?? "", /`([a-z]\w*)[`(]/g));
  });
}

export function readVocabulary(checkout) {
  const page = (name) => readFileSync(join(checkout, "docs", `${name}.md`), "utf8");
  const manual = filesIn(join(checkout, "docs"), /(?<!releases)\.md$/)
    .map(({ text }) => text)
    .join("\n");
  const quoted = matches(manual, /```[\s\S]*?```|`[^`\n]+`/g).join(" ");
  const documented = new Set([...matches(quoted, /\w+/g), ...matches(quoted, /\w[\w:-]*\w/g)]);
  const isDocumented = (name) => documented.has(name);
  const { strings, attributes, hosts, words } = readCode(checkout);
  const isBuilt = (name) => words.has(name);
  const prefixed = matches(strings, /\bholo:[\w:-]*\w/g).filter(isDocumented);
  const isMark = (name) => page("code-split").includes(`// ${name}`);

  const sections = {
    Attributes: [...attributes, ...matches(strings, /\bdata-holo[\w-]*/g)].filter(isDocumented),
    "Meta tags": matches(strings, /meta\[name="?([\w-]+)/g),
    "Events and context keys": prefixed.filter((name) => !isMark(name)),
    "Marks in comments": prefixed.filter(isMark),
    "Optional actions": matches(strings, /^(?:command|subscription|form)_[a-z]+$/gm).filter(
      (name) => isDocumented(name) && !/_(id|cid)$/.test(name),
    ),
    "Events of templates": matches(page("events"), /`\$([a-z_]+)[`.]/g)
      .filter(isBuilt)
      .map((name) => `$${name}`),
    "Modifiers and keys": [
      ...inColumns(page("events"), ["Modifier", "Names"]),
      ...matches(page("events"), /\$\w+\.(\w+)/g),
    ].filter(isBuilt),
    "Error codes": inColumns(page("errors"), ["Code"]).filter(isBuilt),
    "Environment variables": matches(strings, /\bHOLOGRAM_\w+/g).filter(isDocumented),
    // A test keeps this page equal to the compiled library.
    "Elixir's library": [...page("elixir-library").matchAll(/^\| `(.*?)` \|(.*)/gm)].flatMap(
      ([, module, row]) =>
        [...row.matchAll(/`(.*?)\/([\d,]+)`/g)].flatMap(([, name, arities]) =>
          arities.split(",").map((arity) => `${module}.${name}/${arity}`),
        ),
    ),
  };
  const railsMethods = matches(hosts, /(?<=[ :])hologram_(?!islands)\w+/g).filter(isDocumented);
  return { sections, words, isDocumented, railsMethods };
}
