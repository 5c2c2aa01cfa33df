import { constants } from "node:os";
import { check } from "../check/check.ts";
import { BuildError } from "../diagnostics.ts";
import { CliError } from "./cli-error.ts";
import { count } from "./count.ts";

export async function runCheck(islands: string, prefix?: string): Promise<void> {
  // A signal alone would end the process without removing the checking modules.
  for (const signal of ["SIGINT", "SIGTERM"] as const)
    process.once(signal, () => process.exit(128 + constants.signals[signal]));
  const { components, warnings } = await check(islands, prefix).catch((error) => {
    if (!(error instanceof BuildError)) throw error;
    throw new CliError(`${error.message}\n\nFound ${count(error.diagnostics.length, "error")}.`, {
      cause: error,
    });
  });
  for (const warning of warnings) console.warn(warning);
  console.log(`Checked ${count(components, "component")}: no errors.`);
}
