/** Durable commands: they are stored, and sent until their handler has answered. */
export { installQueue, startQueueAlone } from "./commands.ts";
// For the store, which shares the database and the knowledge of who is signed in.
export { resultOf, transact } from "./queue/database.ts";
export { recordsKey } from "./queue/kept-writes.ts";
export { type CommandQueue, queueOf } from "./queue/queue.ts";
export type { Entry } from "./queue/types.ts";
export { wakeQueue } from "./wake.ts";
