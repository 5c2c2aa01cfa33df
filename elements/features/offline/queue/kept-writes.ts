import type { Entry } from "./types.ts";

/** A key of the object store `records`. 0 stands for a user whom no page has yet been able to ask about. */
export const recordsKey = (
  endpoint: string,
  user: string | undefined,
  ...rest: IDBValidKey[]
): IDBValidKey[] => [endpoint, user ?? 0, ...rest];

/** Moves a successful command's writes to their stores' logs. The page that sends may have no store's code. */
export function keepWrites(transaction: IDBTransaction, { endpoint, user, writes }: Entry): void {
  if (!writes) return;
  for (const write of writes as { store: string; key: string }[]) {
    const key = recordsKey(endpoint, user, write.store, "write", write.key);
    transaction.objectStore("records").put({ ...write, answered: true }, key);
  }
}
