import type { StandardSchemaV1 } from "@standard-schema/spec";

type Result = StandardSchemaV1.Result<unknown>;

/** Up to this many values, every fault is reported. */
const MOST_VALUES = 10_000;

interface Zod {
  safeParseAsync?(value: unknown, options: object): Promise<{ data?: unknown; error?: Result }>;
}

interface Valibot {
  "~run"?(dataset: { value: unknown }, options: object): Result | Promise<Result>;
}

function isLarge(root: unknown): boolean {
  const found = [root];
  for (const value of found) {
    if (typeof value !== "object" || value === null) continue;
    for (const item of value instanceof Map || value instanceof Set ? value : Object.values(value))
      if (found.push(item) > MOST_VALUES) return true;
  }
  return false;
}

/**
 * Validates, and in a large value stops at the first fault. A library makes an issue for each missing field of each
 * item, which for a megabyte of `[{},{},…]` exhausts the heap. The standard has no way to ask for fewer.
 */
export async function validateWithinBounds(
  schema: StandardSchemaV1 & Zod & Valibot,
  value: unknown,
): Promise<Result> {
  const standard = schema["~standard"];
  if (!isLarge(value)) return standard.validate(value);
  const options = { abortEarly: true };
  if (standard.vendor === "valibot" && schema["~run"]) return schema["~run"]({ value }, options);
  if (standard.vendor !== "zod" || !schema.safeParseAsync) return standard.validate(value);
  const { data, error } = await schema.safeParseAsync(value, options);
  return error ?? { value: data };
}
