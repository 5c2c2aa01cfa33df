import { type Block, onDispose } from "../block.ts";
import type { Instance } from "../instance.ts";
import { type Binding, type Listener, type Pipeline, updateListener } from "./listener.ts";

/** Listens in some other way than for one DOM event on the element, until `signal` aborts. */
export type Source = (listener: Listener, signal: AbortSignal) => void;

export function onSource(
  block: Block,
  index: number,
  author: Instance,
  pipeline: Pipeline<Source>,
  resolve: () => Binding,
): void {
  const listener = updateListener(block, index, author, pipeline, resolve);
  if (!listener) return;
  const controller = new AbortController();
  onDispose(block, () => controller.abort());
  pipeline[0](listener, controller.signal);
}
