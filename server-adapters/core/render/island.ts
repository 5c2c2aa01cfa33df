import type { Values } from "../../../bridge/protocol.ts";
import type { ServerDefinition } from "../../../elements/model/app.ts";
import type { Halt } from "../state/halt.ts";
import type { Visit } from "../state/visit.ts";
import { Draft } from "./draft.ts";
import { type Attributes, openingTag, parkedChildren, shownChildren, snapshotScript } from "./markup.ts";
import { hostProps } from "./props.ts";
import { Scope } from "./scope.ts";

export interface IslandOptions {
  cid?: string;
  /** HTML for the island's `<slot />`. It is not escaped. */
  children?: string;
  /** More attributes for the tag, such as `id`, `class` and `load`. */
  attributes?: Attributes;
}

export interface RenderedIsland {
  html: string;
  halt?: Halt;
}

export async function renderIsland(
  definition: ServerDefinition,
  given: Values,
  options: IslandOptions,
  visit: Visit,
): Promise<RenderedIsland> {
  const { tag } = definition;
  const cid = options.cid == null ? undefined : String(options.cid);
  const opening = openingTag(tag, cid, options.attributes);
  const props = hostProps(definition, given);
  const draft = new Draft();

  let unshown = options.children;
  const takeChildren = (): string => {
    const html = unshown ? shownChildren(unshown) : "";
    unshown = undefined;
    return html;
  };
  // An earlier gap may turn out to hold the first slot, so this one waits for it.
  const writeSlot = (): string =>
    unshown && draft.hasGaps
      ? draft.addGap(async (server) => ({ html: takeChildren(), server }))
      : takeChildren();

  const wrap = (markup: string): RenderedIsland => {
    const parked = unshown ? parkedChildren(unshown) : "";
    const script = snapshotScript(tag, { v: 1, props, seeds: draft.seeds });
    return { html: `${opening}${markup}${parked}${script}</${tag}>` };
  };

  const written = new Scope(draft).stateful(definition, props, cid, writeSlot);
  if (!draft.hasGaps) return wrap(written);

  return visit.inTurn(async () => {
    const { html, server } = await draft.fill(written, await visit.begin());
    const { halt } = server.changes;
    const island = halt ? { html: "", halt } : wrap(html);
    await visit.commit(server);
    return island;
  });
}
