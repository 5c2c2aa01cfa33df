#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { CliError, describeError } from "./cli-error.ts";
import { helpFor, parseArguments, type Subcommand } from "./subcommand.ts";
import { SUBCOMMANDS } from "./subcommands.ts";

const overview = (): string =>
  [
    "Usage: holo <command> [options]",
    "",
    ...SUBCOMMANDS.map(({ name, summary }) => `  ${name.padEnd(8)}${summary}`),
    "",
    "`holo <command> --help` lists a command's options.",
  ].join("\n");

const version = (): string =>
  JSON.parse(readFileSync(new URL("../../../package.json", import.meta.url), "utf8")).version;

function findSubcommand(name: string): Subcommand {
  const subcommand = SUBCOMMANDS.find((candidate) => candidate.name === name);
  if (subcommand) return subcommand;
  const known = SUBCOMMANDS.map((candidate) => candidate.name).join(", ");
  throw new CliError(`There is no command ${JSON.stringify(name)}. Use one of: ${known}.`);
}

async function main([name = "--help", ...rest]: string[]): Promise<void> {
  if (name === "help" && rest[0]) return console.log(helpFor(findSubcommand(rest[0])));
  if (name === "--help" || name === "-h" || name === "help") return console.log(overview());
  if (name === "--version" || name === "-v") return console.log(version());
  const subcommand = findSubcommand(name);
  if (rest.includes("--help") || rest.includes("-h")) return console.log(helpFor(subcommand));
  const { folder, flags } = parseArguments(subcommand, rest);
  await subcommand.run(folder, flags);
}

process.setSourceMapsEnabled(true);
try {
  await main(process.argv.slice(2));
} catch (error) {
  // A loaded app may hold the process open, so exit, but only once a pipe has taken the whole message.
  process.stderr.write(`${describeError(error)}\n`, () => process.exit(1));
}
