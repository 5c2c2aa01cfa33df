import { parseArgs } from "node:util";
import { CliError } from "./cli-error.ts";

export interface Flag {
  /** What stands for the value in the help. A flag without one is a switch, and reads as "on". */
  value?: string;
  help: string;
  default?: string;
}

export type Flags = Record<string, string | undefined>;

export interface Subcommand {
  name: string;
  summary: string;
  /** The default of the one positional argument, and its name in the help. */
  folder: string;
  flags: Record<string, Flag>;
  run(folder: string, flags: Flags): Promise<void>;
}

export function helpFor({ name, summary, folder, flags }: Subcommand): string {
  const rows = Object.entries(flags).map(
    ([flag, { value, help, default: fallback }]) =>
      `  ${`--${flag} ${value ?? ""}`.padEnd(24)}${help}${fallback ? ` (default: ${fallback})` : ""}`,
  );
  const usage = `Usage: holo ${name} [${folder === "." ? "folder" : folder}]${rows.length ? " [options]" : ""}`;
  return [usage, "", `${summary}.`, "", ...rows].join("\n").trimEnd();
}

function parseArguments(subcommand: Subcommand, args: string[]): { folder: string; flags: Flags } {
  const specs = Object.entries(subcommand.flags);
  const options = Object.fromEntries(
    specs.map(([name, { value }]) => [name, { type: value ? "string" : "boolean" } as const]),
  );
  const mistake = (text: string) => new CliError(`${text} See \`holo ${subcommand.name} --help\`.`);

  // Not strict, because Node's own messages run to several lines and advise `--`.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags: Flags = Object.fromEntries(specs.map(([name, flag]) => [name, flag.default]));
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    if (!Object.hasOwn(options, token.name)) {
      throw mistake(`holo ${subcommand.name} has no option ${token.rawName}.`);
    }
    if (!subcommand.flags[token.name].value) {
      if (token.value) throw mistake(`${token.rawName} takes no value.`);
      flags[token.name] = "on";
      continue;
    }
    if (!token.value || (!token.inlineValue && token.value.startsWith("--"))) {
      throw mistake(`${token.rawName} needs a value.`);
    }
    flags[token.name] = token.value;
  }
  if (positionals.length > 1)
    throw mistake(`holo ${subcommand.name} takes one folder, not ${positionals.length}.`);
  return { folder: positionals[0] ?? subcommand.folder, flags };
}

export async function runSubcommand(subcommand: Subcommand, args: string[]): Promise<void> {
  if (args.includes("--help") || args.includes("-h")) return console.log(helpFor(subcommand));
  const { folder, flags } = parseArguments(subcommand, args);
  await subcommand.run(folder, flags);
}
