import { inspect } from "node:util";

/** A mistake that the user can put right from the message alone. */
export class CliError extends Error {}

/** Only an error that nobody foresaw is shown with its stack. */
export function describeError(error: unknown): string {
  return error instanceof CliError ? error.message : inspect(error);
}
