import { errorReply, pathOf } from "../../../server-adapters/core/http/exchange.ts";
import { sendReply } from "../../../server-adapters/core/node/send-reply.ts";
import { answerWith, type Handler } from "../site.ts";
import type { DevBuild } from "./dev-build.ts";
import { sendNotice } from "./notice-page.ts";
import { RELOAD_PATH, type Reloader } from "./reloader.ts";

const NO_BUILD = "No build has succeeded yet. The terminal that runs `holo dev` shows why.";
const LOADER_HEADERS = {
  "access-control-allow-origin": "*",
  "cache-control": "no-store",
  "content-type": "text/javascript; charset=utf-8",
  "x-content-type-options": "nosniff",
};

/** Until a build has succeeded nobody knows the pages' routes, so any address shows the overlay. */
export const noBuildPage =
  (latest: () => DevBuild | undefined): Handler =>
  async (request, response) => {
    if (latest() || !request.headers.accept?.includes("text/html")) return false;
    sendNotice(response, 503, "No build yet", NO_BUILD, '<script src="/hologram/holo.js"></script>');
    return true;
  };

export const devHandler =
  (latest: () => DevBuild | undefined, reloader: Reloader): Handler =>
  async (request, response) => {
    const build = latest();
    const path = pathOf(request.url);
    if (path === RELOAD_PATH) {
      reloader.subscribe(response);
    } else if (path === "/hologram/holo.js") {
      // Served even with no build, so that the page reloads when there is one.
      const loader = build?.loader ?? `console.error(${JSON.stringify(NO_BUILD)});`;
      const body = loader + reloader.client(`http://${request.headers.host}`);
      sendReply(response, { status: 200, headers: LOADER_HEADERS, body });
    } else if (build) {
      return answerWith(build.core, request, response);
    } else if (path.startsWith("/hologram/")) {
      sendReply(response, errorReply(503, "no_build", NO_BUILD));
    } else {
      return false;
    }
    return true;
  };
