import type { Failure } from "../../../../bridge/wire/protocol.ts";

const NAME = "hologram-islands";
const VERSION = 1;

/** `commands` numbers its own entries; the other two take out-of-line keys. Those in `meta` that start with "queue:" are taken. */
export type StoreName = "commands" | "records" | "meta";

export const ALL_STORES: StoreName[] = ["commands", "records", "meta"];

let connection: Promise<IDBDatabase> | undefined;

export const resultOf = <Result>(request: IDBRequest<Result>): Promise<Result> =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

async function open(): Promise<IDBDatabase> {
  const request = indexedDB.open(NAME, VERSION);
  request.onupgradeneeded = () => {
    for (const name of ALL_STORES)
      request.result.createObjectStore(name, { autoIncrement: name === "commands" });
  };
  const database = await resultOf(request);
  // A tab that held on would block a later release's upgrade, and the visitor's clearing of site data.
  database.onversionchange = database.onclose = () => {
    connection = undefined;
    database.close();
  };
  return database;
}

async function startTransaction(stores: StoreName[], mode: IDBTransactionMode): Promise<IDBTransaction> {
  try {
    connection ??= open();
    return (await connection).transaction(stores, mode, { durability: "strict" });
  } catch (error) {
    connection = undefined;
    throw error;
  }
}

function storageFailure(error: unknown): Failure {
  const { name, message } = (error ?? {}) as Partial<Error>;
  if (name === "DataCloneError") return { code: "unserializable", message: `${message}` };
  return name === "QuotaExceededError"
    ? { code: "storage_full", message: "The browser's storage for this site is full." }
    : { code: "storage_unavailable", message: `The browser's storage cannot be used: ${message}` };
}

/**
 * Runs `work` in one transaction, and resolves once that is on disk. Transactions start in the order of the calls.
 * `work` may await only the transaction's own requests. If it throws, nothing is written.
 * Rejects with a `Failure`: "storage_full", "storage_unavailable" or "unserializable".
 */
export async function transact<Result>(
  stores: StoreName[],
  mode: IDBTransactionMode,
  work: (transaction: IDBTransaction) => Result | Promise<Result>,
): Promise<Result> {
  try {
    const transaction = await startTransaction(stores, mode);
    return await new Promise<Result>((resolve, reject) => {
      const result = (async () => work(transaction))();
      transaction.oncomplete = () => resolve(result);
      transaction.onabort = () => reject(transaction.error);
      result
        .catch((error) => {
          reject(transaction.error ?? error);
          transaction.abort();
        })
        // It had already ended.
        .catch(() => {});
    });
  } catch (error) {
    throw storageFailure(error);
  }
}
