import { decode } from "../../../bridge/wire/decode.ts";
import { encode } from "../../../bridge/wire/encode.ts";
import type { Term } from "../terms/types.ts";
import { revivers } from "../terms/wire.ts";

/** Sessions and cookies are read without knowing the language, so a term is stored with its tags as plain data. */
export const toStored = (term: Term): unknown => JSON.parse(encode(term, "value"));

export const fromStored = (value: unknown): Term =>
  value === undefined
    ? undefined
    : decode(
        JSON.stringify(value, (_, item) => (typeof item === "bigint" ? Number(item) : item)),
        revivers,
      );
