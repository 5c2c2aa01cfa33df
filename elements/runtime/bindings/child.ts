import type { Values } from "../../../bridge/wire/protocol.ts";
import { checkProp } from "../../model/prop-spec.ts";
import { type Block, onDispose, partAt, removeBlock } from "../core/block.ts";
import { attempt } from "../core/errors.ts";
import { type BrowserDefinition, Instance, type Template } from "../core/instance.ts";
import { render } from "../core/scheduler.ts";

function checkChangedProps(instance: Instance, previous?: Values): void {
  const { definition, props } = instance;
  for (const [name, spec] of Object.entries(definition.props ?? {})) {
    if (previous && Object.is(previous[name], props[name])) continue;
    attempt(instance, "invalid_prop", () => checkProp(definition.tag, name, spec, props[name]));
  }
}

/** A component inside a template. `author` is the component whose template that is. */
export function child(
  block: Block,
  index: number,
  author: Instance,
  definition: BrowserDefinition,
  given: Values,
  slot?: Template,
): void {
  const region = partAt(block, index);
  const cid = given.cid == null ? undefined : `${given.cid}`;
  let instance = block.cells[index] as Instance | undefined;

  if (instance?.definition === definition && instance.cid === cid) {
    const previous = instance.props;
    instance.given = given;
    if (instance.refreshProps()) checkChangedProps(instance, previous);
    // Slot content reads the author's variables, which may have changed.
    else if (!slot) return;
  } else {
    const release = (): void => {
      const current = block.cells[index] as Instance | undefined;
      if (current?.region === region) current.unmount();
    };
    if (instance) release();
    else onDispose(block, release);
    region._blocks.splice(0).forEach(removeBlock);

    const parent = block.instance;
    const owner = cid === undefined ? (author.owner ?? author) : undefined;
    const placement = { given, region, parent, owner, _depth: parent._depth + 1 };
    instance = parent.island._takeInstance?.(definition, cid);
    if (instance) Object.assign(instance, placement).refreshProps();
    else instance = new Instance(parent.island, definition, cid, placement);
    block.cells[index] = instance;
    checkChangedProps(instance);
  }
  instance.slot = slot;
  render(instance);
}
