import type { Values } from "../../bridge/wire/protocol.ts";

type Entry = string | number | boolean | Blob | null | undefined;

export type FieldValue = Entry | readonly Entry[];

export interface FieldOptions<Variables = Values> {
  /** What the form submits. A list gives an entry for each item; `null` and `false` give none. */
  value(variables: Readonly<Variables>): FieldValue;
  /** A message makes the field invalid. */
  validate?(variables: Readonly<Variables>): string | false | null | undefined;
}

export const fieldEntries = (value: FieldValue): (string | Blob)[] =>
  ([value].flat() as Entry[]).flatMap((entry) =>
    entry == null || entry === false ? [] : entry instanceof Blob ? entry : `${entry}`,
  );
