import type { StreamEvents } from "../../../bridge/wire/realtime-protocol.ts";
import type { Sink } from "../http/exchange.ts";
import type { Admitted } from "./messages.ts";

export interface LiveSubscription extends Admitted {
  /** Which of the stream's offers it is, until the tab has confirmed it. */
  offer?: number;
}

/** One tab's open connection. */
export class Stream {
  /** Known only to the tab, which names it to subscribe. */
  readonly id = crypto.randomUUID();
  subscriptions: LiveSubscription[] = [];
  /** The tab's instance, session and user, as it last proved them, and the aliases of its instance. */
  identities: string[] = [];
  instance = "";
  sequence = -1;
  offers = 0;
  /** Heartbeats since the tab last proved who it is. */
  age = 0;

  constructor(
    private readonly sink: Sink,
    private readonly backlog: number,
    private readonly forget: (stream: Stream) => void,
  ) {}

  send<Name extends keyof StreamEvents>(name: Name, data: StreamEvents[Name]): void {
    this.sendJson(name, JSON.stringify(data));
  }

  sendJson(name: keyof StreamEvents, json: string): void {
    if (this.sink.buffered() > this.backlog) this.close();
    else this.sink.write(`event: ${name}\ndata: ${json}\n\n`);
  }

  close(): void {
    this.forget(this);
    this.sink.close();
  }
}
