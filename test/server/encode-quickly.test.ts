import fc from "fast-check";
import { expect, test } from "vitest";
import { encode } from "../../bridge/wire/encode.ts";
import { TAG_KEY } from "../../bridge/wire/protocol.ts";
import { encodeQuickly } from "../../server-adapters/core/http/encode-quickly.ts";

function outcome(write, value) {
  try {
    return write({ value }, "state");
  } catch (error) {
    return `throws ${error.message}`;
  }
}

const expectSame = (value) => expect(outcome(encodeQuickly, value)).toBe(outcome(encode, value));

test("the server's encoder writes what the codec writes", () => {
  const key = fc.constantFrom("a", "1", "toJSON", "toWire", "__proto__", TAG_KEY);
  const exotic = { withBigInt: true, withDate: true, withMap: true, withSet: true, withSparseArray: true };
  fc.assert(
    fc.property(fc.oneof(fc.jsonValue(), fc.anything({ key, ...exotic })), (value) => void expectSame(value)),
  );
});

test("it refuses what the codec refuses, and ignores toJSON", () => {
  const circular = [];
  circular.push(circular, circular);
  const list = Object.assign([1], { toJSON: () => "wrong" });
  for (const value of [circular, () => 1, Symbol("a"), new (class Row {})(), list]) expectSame(value);
});
