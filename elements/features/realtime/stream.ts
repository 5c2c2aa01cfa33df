import { HEARTBEAT_MS, type StreamEvents } from "../../../bridge/wire/realtime-protocol.ts";

const FIRST_WAIT_MS = 500;
const LONGEST_WAIT_MS = 30_000;
/** A connection can die with no error, as when a laptop sleeps. */
const LONGEST_SILENCE_MS = 3 * HEARTBEAT_MS;

export type StreamHandlers = { [Name in keyof StreamEvents]: (data: StreamEvents[Name]) => void };

export interface KeptStream {
  /** Gives up the connection, and opens another after a wait that grows each time. */
  retry(): void;
  /** The connection has proved to work, so the next wait is short. */
  succeeded(): void;
}

/** Keeps an event stream open. `EventSource` alone gives up at a proxy's 502, and never backs off. */
export function keepStream(url: string, handlers: StreamHandlers, onLost: () => void): KeptStream {
  let source: EventSource | undefined;
  let timer: ReturnType<typeof setTimeout>;
  let failures = 0;

  const after = (milliseconds: number, task: () => void): void => {
    clearTimeout(timer);
    timer = setTimeout(task, milliseconds);
  };

  const close = (): void => {
    clearTimeout(timer);
    source?.close();
    source = undefined;
    onLost();
  };

  const retry = (): void => {
    close();
    // The jitter keeps all tabs from returning at once after a restart.
    after(Math.min(FIRST_WAIT_MS * 2 ** failures++, LONGEST_WAIT_MS) * (0.5 + Math.random() / 2), open);
  };

  const open = (): void => {
    if (source) return;
    source = new EventSource(url, { withCredentials: true });
    source.onerror = retry;
    after(LONGEST_SILENCE_MS, retry);
    for (const [name, handle] of Object.entries(handlers)) {
      source.addEventListener(name, ({ data }) => {
        after(LONGEST_SILENCE_MS, retry);
        handle(JSON.parse(data));
      });
    }
  };

  addEventListener("online", open);
  // An open connection would keep the page out of the back-forward cache.
  addEventListener("pagehide", close);
  addEventListener("pageshow", open);
  open();
  return {
    retry,
    succeeded() {
      failures = 0;
    },
  };
}
