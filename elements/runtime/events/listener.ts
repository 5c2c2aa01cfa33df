import type { Operation, Values } from "../../../bridge/protocol.ts";
import { dispatch } from "../actions.ts";
import { type Block, partAt } from "../block.ts";
import { attempt } from "../errors.ts";
import type { Instance } from "../instance.ts";

/** A binding's value, in the longhand form. It is switched off when it names nothing. */
export interface Binding extends Omit<Operation, "name"> {
  action?: string | null | false;
  command?: string | null | false;
}

/** The last step returns the promise of an async action. */
export type Step = (event: Event, binding: Binding, data?: Values) => unknown;

/** One stage of the way from a DOM event to an operation: a filter, a modifier or the event's data. */
export type Stage = (next: Step, listener: Listener) => Step;

export type Pipeline<Source = string> = [source: Source, ...stages: Stage[]];

export interface Listener {
  block: Block;
  element: Element;
  /** The component whose template has the binding. */
  author: Instance;
  pipeline: Pipeline<unknown>;
  /** From the latest render, so that an event sees current values. */
  resolve(): Binding;
  handleEvent(event: Event): void;
  /** The stages, joined when the first event comes. */
  step?: Step;
}

function handleEvent(this: Listener, event: Event): void {
  const { block, author, pipeline } = this;
  if (block.disposed || author.island.moving) return;
  const send: Step = (_event, { action, command, params, ...rest }, data = {}) =>
    dispatch(author.owner ?? author, command ? "command" : "action", {
      ...rest,
      name: (command || action) as string,
      params: { ...params, event: data },
    });
  attempt(author, "action_failed", () => {
    const binding = this.resolve();
    this.step ??= (pipeline.slice(1) as Stage[]).reduceRight((next, stage) => stage(next, this), send);
    if (binding.action || binding.command) this.step(event, binding);
  });
}

/** Keeps a binding current. Returns its listener the first time only, to be attached. */
export function updateListener(
  block: Block,
  index: number,
  author: Instance,
  pipeline: Pipeline<unknown>,
  resolve: () => Binding,
): Listener | undefined {
  const existing = block.cells[index] as Listener | undefined;
  if (existing) existing.resolve = resolve;
  else {
    block.cells[index] = {
      block,
      element: partAt<Element>(block, index),
      author,
      pipeline,
      resolve,
      handleEvent,
    };
    return block.cells[index] as Listener;
  }
}

export function on(
  block: Block,
  index: number,
  author: Instance,
  pipeline: Pipeline,
  resolve: () => Binding,
): void {
  const listener = updateListener(block, index, author, pipeline, resolve);
  listener?.element.addEventListener(pipeline[0], listener);
}
