import { resultOf, transact } from "./database.ts";

const LEASE_MS = 3000;
const RENEW_EVERY_MS = 1000;
const POLL_MS = 100;

interface Lease {
  v: 1;
  tab: string;
  expires: number;
}

const takeLease = (key: string, tab: string, lengthMs: number): Promise<boolean> =>
  transact(["meta"], "readwrite", async (transaction) => {
    const meta = transaction.objectStore("meta");
    const held: Lease | undefined = await resultOf(meta.get(key));
    const left = held && held.tab !== tab ? held.expires - Date.now() : 0;
    // More than a whole lease is left only if the clock was put back.
    if (left > 0 && left <= LEASE_MS) return false;
    meta.put({ v: 1, tab, expires: Date.now() + lengthMs } satisfies Lease, key);
    return true;
  });

/** Runs `work` while no other tab does. Sites without HTTPS have no Web Locks, and get a lease in IndexedDB. */
export async function exclusively(endpoint: string, tab: string, work: () => Promise<void>): Promise<void> {
  const key = `queue:sender ${endpoint}`;
  if (navigator.locks) return navigator.locks.request(key, work);

  while (!(await takeLease(key, tab, LEASE_MS))) await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  const renew = (lengthMs: number): Promise<unknown> => takeLease(key, tab, lengthMs).catch(() => {});
  const renewals = setInterval(renew, RENEW_EVERY_MS, LEASE_MS);
  try {
    await work();
  } finally {
    clearInterval(renewals);
    await renew(0);
  }
}
