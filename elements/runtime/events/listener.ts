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

export type BindingOf = (input: unknown) => Binding;

export interface Listener {
  block: Block;
  element: Element;
  /** The component whose template has the binding. */
  author: Instance;
  pipeline: Pipeline<unknown>;
  /** Gives the binding for `input`. Both are from the latest render, so that an event sees current values. */
  bindingOf: BindingOf;
  input: unknown;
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
    const binding = this.bindingOf(this.input);
    this.step ??= (pipeline.slice(1) as Stage[]).reduceRight((next, stage) => stage(next, this), send);
    if (binding.action || binding.command) this.step(event, binding);
  });
}

/** Keeps a binding current. A pipeline that starts with an event's type is attached to the element here. */
export function on(
  block: Block,
  index: number,
  author: Instance,
  pipeline: Pipeline<unknown>,
  bindingOf: BindingOf,
  input?: unknown,
): void {
  const listener = block.cells[index] as Listener | undefined;
  if (listener) {
    listener.bindingOf = bindingOf;
    listener.input = input;
  } else {
    const element = partAt<Element>(block, index);
    const created = { block, element, author, pipeline, bindingOf, input, handleEvent };
    block.cells[index] = created;
    if (typeof pipeline[0] === "string") element.addEventListener(pipeline[0], created);
  }
}
