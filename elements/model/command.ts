import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Values } from "../../bridge/wire/protocol.ts";
import type { CommandHandler } from "./server-types.ts";
import { validateWithinBounds } from "./validate-within-bounds.ts";

export interface ParamIssue {
  path: (string | number)[];
  message: string;
}

/** A build holds its own copy of this module, so the server could not recognise a class. */
const ISSUES = Symbol.for("hologram-islands.issues");
const MOST_ISSUES = 100;

/** What was wrong with a command's params, if that is what `error` is about. */
export const issuesOf = (error: unknown): ParamIssue[] | undefined =>
  (error as { [ISSUES]?: ParamIssue[] } | undefined)?.[ISSUES];

/** A command whose params are checked and typed by a Standard Schema. `handler` gets the schema's output. */
export function command<Schema extends StandardSchemaV1>(
  schema: Schema,
  handler: CommandHandler<StandardSchemaV1.InferOutput<Schema>>,
): CommandHandler<StandardSchemaV1.InferInput<Schema>> {
  if (typeof schema?.["~standard"]?.validate !== "function" || typeof handler !== "function") {
    throw new TypeError("command() takes a Standard Schema, such as zod's or valibot's, and then a handler.");
  }
  return async function (this: unknown, params, server) {
    const result = await validate(schema, params as Values);
    if (!result.issues) return handler.call(this, result.value, server);
    const issues = result.issues
      .slice(0, MOST_ISSUES)
      .map((issue) => ({ path: pathOf(issue), message: issue.message }));
    const summary = issues
      .slice(0, 3)
      .map(({ path, message }) => `${["params", ...path].join(".")}: ${message}`);
    throw Object.assign(new TypeError(summary.join("; ")), { [ISSUES]: issues });
  };
}

/**
 * Bindings add `event`, which a strict schema that does not declare it would refuse. A schema cannot be asked
 * what it declares, but it shows: it objects to something inside `event`, or to its absence.
 */
async function validate(schema: StandardSchemaV1, params: Values): Promise<StandardSchemaV1.Result<unknown>> {
  const whole = await validateWithinBounds(schema, params);
  const { event, ...rest } = params;
  if (!whole.issues || typeof event !== "object" || eventPaths(whole).some((path) => path.length > 1))
    return whole;
  const without = await validateWithinBounds(schema, rest);
  return eventPaths(without).length > 0 ? whole : without;
}

const eventPaths = ({ issues = [] }: StandardSchemaV1.Result<unknown>): ParamIssue["path"][] =>
  issues.map(pathOf).filter(([first]) => first === "event");

const pathOf = ({ path = [] }: StandardSchemaV1.Issue): ParamIssue["path"] =>
  [...path].map((segment) => {
    const key: unknown = typeof segment === "object" ? segment?.key : segment;
    // The key of a Map can be any value that the sender chose, even one that has no text.
    return typeof key === "number" || typeof key === "string" ? key : "?";
  });
