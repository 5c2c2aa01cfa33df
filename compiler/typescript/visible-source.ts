import type { Range } from "../source-file.ts";
import { isOptionOf } from "./definition.ts";
import type { Module, Unit } from "./module.ts";
import type { Project } from "./project.ts";
import type { Reach } from "./reach.ts";

/** The parts of a kept unit that the browser gets. Comments between options may be about server code. */
function visibleRanges(project: Project, unit: Unit): Range[] {
  const definition = project.definitionOf(unit);
  if (!definition) return [unit.node];
  const { node, module } = unit;
  const [object] = definition.call.arguments;
  const options = [...definition.options].flatMap(([name, property]): Range[] => {
    if (name === "template") return [property, module.constantBehind(property.value) ?? property];
    return isOptionOf("browser", name) ? [property] : [];
  });
  return [
    { start: node.start, end: object.start + 1 },
    ...options.map(({ start, end }) => ({ start, end: module.file.text[end] === "," ? end + 1 : end })),
    { start: object.end - 1, end: node.end },
  ];
}

/** A module's text for the browser's source map: all that the browser does not get is blank, and no position moves. */
export function visibleSource(project: Project, module: Module, browser: Reach): string {
  const kept = module.units.filter((unit) => browser.units.has(unit));
  const { text } = module.file;
  const shown = new Uint8Array(text.length);
  const mark = (ranges: Range[], value: number): void => {
    for (const { start, end } of ranges) shown.fill(value, start, end);
  };
  // A statement's keywords and punctuation, then those of its units that are kept.
  mark(
    kept.map(({ statement }) => statement),
    1,
  );
  mark(
    kept.flatMap(({ statement }): Range[] => ("specifiers" in statement ? statement.specifiers : [])),
    0,
  );
  mark([...module.units.map(({ node }) => node), ...module.comments], 0);
  mark(
    kept.flatMap((unit) => visibleRanges(project, unit)),
    1,
  );
  mark(
    kept.flatMap((unit) => browser.omitted(unit)),
    0,
  );
  return text
    .replace(/[^\n]/g, (character, offset) => (shown[offset] ? character : " "))
    .replace(/ +$/gm, "");
}
