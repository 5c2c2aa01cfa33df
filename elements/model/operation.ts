import type { Operation, Values } from "../../bridge/wire/protocol.ts";

/** Unifies the argument forms of `putAction` and `putCommand`. */
export const toOperation = (operation: string | Operation, params?: Values): Operation =>
  typeof operation === "string" ? { name: operation, params } : operation;
