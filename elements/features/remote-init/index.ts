import type { Build } from "../../../bridge/targets/hub.ts";
import { requestJson } from "../../../bridge/transport/transport.ts";
import { encode } from "../../../bridge/wire/encode.ts";
import type { Failure, RenderAnswer } from "../../../bridge/wire/protocol.ts";
import { reviveDeep } from "../../../bridge/wire/revive-deep.ts";
import { findMarker } from "../../runtime/core/marker.ts";
import type { Extension, IslandHost } from "../../runtime/host/island.ts";
import { drawSnapshot } from "../../runtime/hydration/draw-snapshot.ts";

interface Waiting {
  request: string;
  settle(answer: RenderAnswer): void;
}

const batch: Waiting[] = [];

async function send(build: Build, waiting: Waiting[]): Promise<void> {
  try {
    const body = `{"islands":[${waiting.map(({ request }) => request)}]}`;
    const { islands } = (await requestJson(build, "render", { body })) as { islands: RenderAnswer[] };
    waiting.forEach(({ settle }, index) => void settle(islands[index]));
  } catch (error) {
    // Such a batch was refused whole, so sending it again in halves runs nothing twice.
    if ((error as Failure).code === "batch_too_large" && waiting.length > 1) {
      await send(build, waiting.splice(0, waiting.length >> 1));
      await send(build, waiting);
    } else for (const { settle } of waiting) settle({ error: error as Failure });
  }
}

/** Waits until every island that the document has so far has had its chance to join. */
async function sendBatch(build: Build): Promise<void> {
  if (document.readyState === "loading") {
    await new Promise((resolve) => document.addEventListener("readystatechange", resolve, { once: true }));
  }
  await Promise.allSettled(build.chunks.values());
  setTimeout(() => send(build, batch.splice(0)), 15);
}

function ask(island: IslandHost): Promise<RenderAnswer> {
  const { build, element, definition } = island;
  return new Promise((settle) => {
    island.readProps();
    const cid = element.getAttribute("cid") || element.getAttribute("id") || undefined;
    const request = encode({ component: definition.tag, cid, props: island.given }, "island");
    if (batch.push({ request, settle }) === 1) sendBatch(build);
  });
}

async function initialiseOnServer(island: IslandHost): Promise<RenderAnswer> {
  const answer = await ask(island).catch(
    (error: Error): RenderAnswer => ({ error: { code: "unserializable", message: error.message } }),
  );
  const { error, redirect } = answer;
  if (error) island.build.report(island.element, error.code, `serverInit failed: ${error.message}`);
  if (redirect) location.assign(redirect);
  return answer;
}

/** Has the server run `serverInit` for a bare tag. The tag's children show meanwhile. */
export const withRemoteInit: Extension = (Base) =>
  class extends Base {
    #answer?: Promise<RenderAnswer>;

    override async begin(): Promise<void> {
      const { element, definition } = this;
      if (findMarker(element)) return super.begin();
      this.#answer ??= initialiseOnServer(this);
      const { snapshot, error } = await this.#answer;
      if (this.root || !element.isConnected) return;
      if (snapshot) drawSnapshot(this, reviveDeep(snapshot, definition.revivers));
      // Without the server the island starts as any bare tag does, unless the server turned the visitor away.
      else if (error && error.code !== "halted") super.begin();
    }
  };
