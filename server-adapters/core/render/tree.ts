import type { Snapshot, Values } from "../../../bridge/wire/protocol.ts";
import type { ServerDefinition } from "../../../elements/model/app.ts";
import type { Halt } from "../visit/halt.ts";
import type { Visit } from "../visit/visit.ts";
import { Draft } from "./draft.ts";
import { parkedChildren, shownChildren } from "./markup.ts";
import { Scope } from "./scope.ts";

export interface TreeOptions {
  cid?: string;
  /** HTML for the root's `<slot />`. */
  children?: string;
  /** The root is drawn in a shadow root, where the browser fills its slot. */
  nativeSlot?: boolean;
  /** The loader's script tag, given only where the tree is a whole document. */
  runtime?: string;
}

export interface RenderedTree {
  html: string;
  snapshot: Snapshot;
  halt?: Halt;
}

/** Renders a root component and all that it shows, and keeps the changes to session and cookies. */
export async function renderTree(
  definition: ServerDefinition,
  props: Values,
  visit: Visit,
  options: TreeOptions,
): Promise<RenderedTree> {
  const draft = new Draft(options.runtime);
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

  const finish = (html: string, halt?: Halt): RenderedTree => ({
    html: unshown ? html + parkedChildren(unshown) : html,
    snapshot: { v: 1, props, seeds: draft.seeds },
    halt,
  });

  const written = new Scope(draft).stateful(
    definition,
    props,
    options.cid,
    options.nativeSlot ? () => "<slot></slot>" : writeSlot,
  );
  if (!draft.hasGaps) return finish(written);
  return visit.inTurn(async () => {
    const { html, server } = await draft.fill(written, await visit.begin());
    await visit.commit(server);
    return finish(html, server.changes.halt);
  });
}
