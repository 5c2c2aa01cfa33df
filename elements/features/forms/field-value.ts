import type { Values } from "../../../bridge/wire/protocol.ts";
import { templateVariables } from "../../model/definition.ts";
import { type FieldOptions, type FieldValue, fieldEntries } from "../../model/form-field.ts";
import type { PropSpec } from "../../model/prop-spec.ts";
import type { Instance } from "../../runtime/core/instance.ts";

const filled = (value: unknown): (string | Blob)[] => fieldEntries(value as FieldValue).filter(Boolean);

/** Whether a field with this value submits what a host has asked for. */
export function isSameValue(value: FieldValue, wanted: unknown): boolean {
  const [own, other] = [filled(value), filled(wanted)];
  const isSame = (entry: unknown, index: number): boolean =>
    typeof value === "number" ? value === Number(other[index]) : entry === other[index];
  return own.length === other.length && own.every(isSame);
}

/** Hosts treat a field's value as text, and empty text as none. */
export function asProp({ type }: PropSpec, value: unknown): unknown {
  if (value == null || (value === "" && type !== "string")) return undefined;
  if (type === "list" && typeof value === "string" && !value.startsWith("[")) return [value];
  return type === "string" && typeof value === "number" ? `${value}` : value;
}

/** The value in the forms that a state key of the sample's type could hold it in. */
function spellings(sample: unknown, value: unknown): unknown[] {
  const entries = filled(value);
  const numbers = entries.map(Number);
  if (Array.isArray(sample))
    return typeof sample[0] === "number" ? [numbers] : [[value].flat().filter((item) => filled(item).length)];
  if (typeof sample === "boolean") return [false, true];
  if (typeof sample === "number") return entries.length ? [numbers[0]] : [0, null];
  if (typeof sample === "string") return [entries[0] ?? ""];
  return [entries.length ? value : null];
}

/** The state in which the field has this value, if changing one key is enough. */
export function stateWithValue(
  { definition, props, state }: Instance,
  options: FieldOptions,
  firstState: Values,
  value: unknown,
): Values | undefined {
  const submitsValue = (candidate: Values): boolean => {
    try {
      return isSameValue(options.value(templateVariables(definition, props, candidate, {})), value);
    } catch {
      // The key is for something else.
      return false;
    }
  };
  return Object.keys(state)
    .flatMap((key) =>
      spellings(state[key] ?? firstState[key], value).map((item) => ({ ...state, [key]: item })),
    )
    .find(submitsValue);
}
