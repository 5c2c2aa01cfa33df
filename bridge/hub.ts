import type { Operation, OperationKind } from "./protocol.ts";

/** A stateful component, as other components and other builds see it. */
export interface Target {
  /** The island or page that holds the component. */
  element: Element;
  receive(kind: OperationKind, operation: Operation): void;
}

export type Message = [kind: OperationKind, operation: Operation];

/**
 * What all builds on a page share, through the `Hologram` global.
 * Builds of different releases meet here, so members may be added but never changed.
 */
export interface Hub {
  /** Mounted components by cid, oldest first. A cid exists twice during some hosts' swaps. */
  targets: Map<string, Set<Target>>;
  /** Messages whose target has not mounted yet. */
  queue: Message[];
  /** Delivers a message now, or queues it. `sender` is where the lookup starts. */
  send(message: Message, sender?: Element): void;
  /** Set once a component has mounted. Tells whether the target was found. */
  deliver?(message: Message, sender?: Element): boolean;
}

/** What the loader hands to the chunks of its own build. */
export interface Build {
  hub: Hub;
  /** The URL that the server is mounted at, with a trailing slash. */
  endpoint: string;
  /** Tells this build from an earlier or later one. */
  version: string;
  /** How long a request may take, in milliseconds. */
  timeout?: string;
  /** The chunks that have been asked for. */
  chunks: Map<string, Promise<{ default: unknown }>>;
  /** Asks the host for a reload, once: the server has moved on to another build. */
  stale(): void;
  /** Logs an error and fires `holo:error` on the element. */
  report(element: Element, code: string, error: unknown, details?: object): void;
}

/** Starts an element. The loader calls the result whenever that element is connected or disconnected. */
export type Starter = (element: HTMLElement, build: Build) => () => void;

declare global {
  /** Set by the compiler, so that development-only code is dropped from production bundles. */
  const HOLO_DEV: boolean;
}
