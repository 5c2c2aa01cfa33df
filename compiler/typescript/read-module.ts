import { existsSync } from "node:fs";
import { readSource, type SourceFile } from "../source-file.ts";
import { type Definition, findDefinitions } from "./definition.ts";
import { Module } from "./module.ts";

/** It depends on the module's text and its `.holo` file alone, and nothing changes it once it is made. */
export interface ParsedModule {
  module: Module;
  definitions: Definition[];
}

const isUnchanged = ({ path, text }: SourceFile): boolean =>
  existsSync(path) && readSource(path).text === text;

/** Parses a module, unless `earlier` is of the same text. Texts are compared, since file times can miss an edit. */
export function readModule(path: string, earlier?: ParsedModule): ParsedModule {
  const file = readSource(path);
  const isCurrent =
    earlier?.module.file.text === file.text &&
    earlier.definitions.every(
      ({ templateFile }) => !templateFile || templateFile.path === path || isUnchanged(templateFile),
    );
  if (isCurrent) return earlier;
  const module = new Module(file);
  return { module, definitions: findDefinitions(module) };
}
