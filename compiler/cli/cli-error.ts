import { inspect } from "node:util";

/** A mistake that the user can put right from the message alone. */
export class CliError extends Error {}

/** Only an error that nobody foresaw is shown with its stack. */
export function describeError(error: unknown): string {
  return error instanceof CliError ? error.message : inspect(error);
}

/** A loaded app may hold the process open, so this exits, but only once a pipe has taken the whole message. */
export function exitOnError(error: unknown): void {
  process.stderr.write(`${describeError(error)}\n`, () => process.exit(1));
}
