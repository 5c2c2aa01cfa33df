import { type Block, onDispose } from "../core/block.ts";
import type { Instance } from "../core/instance.ts";
import { type BindingOf, type Listener, on, type Pipeline } from "./listener.ts";

export interface SourceListener extends Listener {
  /** Set by a source that has to know when its binding may have changed. */
  onRender?(): void;
}

/** Listens in some other way than for one DOM event on the element, until `signal` aborts. */
export type Source = (listener: SourceListener, signal: AbortSignal) => void;

export function isSwitchedOn(listener: Listener): boolean {
  try {
    const { action, command } = listener._bindingOf(listener.block._lastItem);
    return Boolean(action || command);
  } catch {
    // Handling the event reports the fault.
    return true;
  }
}

export function onSource(
  block: Block,
  index: number,
  author: Instance,
  pipeline: Pipeline<Source>,
  bindingOf: BindingOf,
  isClosure?: boolean,
): void {
  const isNew = !block.cells[index];
  on(block, index, author, pipeline, bindingOf, isClosure);
  const listener = block.cells[index] as SourceListener;
  if (isNew) {
    const controller = new AbortController();
    onDispose(block, () => controller.abort());
    pipeline[0](listener, controller.signal);
  } else listener.onRender?.();
}
