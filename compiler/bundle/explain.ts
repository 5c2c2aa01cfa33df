import type { CompiledProject } from "../compile.ts";
import { displayPath } from "../diagnostics.ts";
import type { Span, Step } from "../source-file.ts";
import type { Unit } from "../typescript/module.ts";
import { nameOfPlace } from "../typescript/statement.ts";
import { nameOf } from "../typescript/syntax.ts";
import { dataRead } from "./data-files.ts";
import { filesSentWhole } from "./sent-whole.ts";

/** A piece of the user's source that the browser gets. */
export interface SentCode {
  file: string;
  line: number;
  name: string;
  /** What leads to it, from a component or a top-level statement on. It is empty for those. */
  chain: string[];
}

const lineOf = ({ file, start }: Span): number => file.position(start).line;

function chainTo(step: Step | undefined): string[] {
  const chain: string[] = [];
  for (let at = step; at; at = at.cause)
    chain.unshift(`${at.name} (${displayPath(at.span.file.path)}:${lineOf(at.span)})`);
  return chain;
}

const SHOWN_LENGTH = 40;

function labelOf({ project, split, facts }: CompiledProject, unit: Unit): string {
  const { module, node, kind, link, parts, exportPath } = unit;
  const definition = project.definitionOf(unit);
  const tag = definition && facts.get(definition)?.tag;
  if (tag) return `<${tag}>`;
  if (link) return `${kind} "${link.specifier}"`;
  if (node.type === "ExportSpecifier") return `export ${nameOf(node.exported)}`;
  if (kind === "effect") {
    const [first] = module.file.text.slice(node.start, node.end).split("\n");
    return first.length > SHOWN_LENGTH ? `${first.slice(0, SHOWN_LENGTH)}…` : first;
  }
  const name = nameOfPlace({ unit, path: exportPath ?? [] });
  if (!split.browser.omitted(unit).length) return name;
  const kept = split.browser.partsOf(unit).map(({ path }) => path.join("."));
  const leaves = kept.filter((path) => !kept.some((other) => other.startsWith(`${path}.`)));
  return `${parts.isPattern ? "" : `${name} `}{ ${leaves.join(", ")} }`;
}

/** What of the project's source goes to the browser, and why, in the order of files and lines. */
export function explain(compiled: CompiledProject, bundled: string[]): SentCode[] {
  const { browser } = compiled.split;
  const steps = new Map<Unit | undefined, Step>();
  const imports = compiled.elixir?.browserImports() ?? [];
  // A cause is always reached before what it leads to.
  for (const [unit, cause] of browser.causes) {
    const importer = imports.find(({ link }) => compiled.project.target(link) === unit.module)?.step;
    const step = { span: unit.module.file.span(unit.node), name: labelOf(compiled, unit) };
    steps.set(unit, { ...step, cause: steps.get(cause) ?? importer });
  }
  const isListed = ({ kind, link }: Unit): boolean => (link ? !link.name : kind !== "export");
  const listed = [...browser.units].filter(isListed).map((unit) => steps.get(unit) as Step);
  const sent = [...listed, ...(compiled.elixir?.browserSteps() ?? [])].map(({ span, name, cause }) => ({
    file: span.file.path,
    line: lineOf(span),
    name,
    chain: chainTo(cause),
  }));
  for (const file of filesSentWhole(browser, bundled))
    sent.push({
      file,
      line: 1,
      name: "all of it",
      chain: chainTo(steps.get(browser.outside.get(file)?.cause)),
    });
  for (const [file, paths] of dataRead(browser)) {
    const cause = browser.outside.get(file)?.cause;
    const members = new Set(paths.filter(([first]) => first !== "default").map((path) => path.join(".")));
    const name = members.has("") ? "all of it" : `{ ${[...members].join(", ")} }`;
    sent.push({ file, line: 1, name, chain: chainTo(steps.get(cause)) });
  }
  return sent.sort((one, other) => one.file.localeCompare(other.file, "en") || one.line - other.line);
}
