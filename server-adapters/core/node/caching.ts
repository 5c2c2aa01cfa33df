import type { ServerResponse } from "node:http";

/** A comma within quotes does not end a directive. */
const directivesOf = (response: ServerResponse): string[] =>
  String(response.getHeader("cache-control") ?? "")
    .match(/(?:[^,"]|"[^"]*")+/g)
    ?.map((directive) => directive.trim()) ?? [];

/** Whether a CDN or a proxy may store the response. Even `no-cache` lets it. */
export const isShareable = (response: ServerResponse): boolean =>
  !directivesOf(response).some((directive) => /^(private|no-store)$/i.test(directive));

export function makePrivate(response: ServerResponse): void {
  if (!isShareable(response)) return;
  const others = directivesOf(response).filter(
    (directive) => !/^(public|private|s-maxage)\b/i.test(directive),
  );
  response.setHeader("cache-control", ["private", ...others].join(", "));
}

type Storing = ServerResponse & { _storeHeader?: ServerResponse["writeHead"] };

/**
 * Calls `amend` when the headers are final. Session middleware adds its cookie in a wrapper of `writeHead`, which
 * runs after any that we could add, so this wraps the step that Node's own `writeHead` ends with.
 */
export function beforeHeadersLeave(response: Storing, amend: () => void): void {
  const name = response._storeHeader ? "_storeHeader" : "writeHead";
  const original = response[name] as (...given: unknown[]) => ServerResponse;
  response[name] = (...given: unknown[]) => {
    amend();
    return original.apply(response, given);
  };
}

/** Adds a `Server-Timing` entry that is about one visitor, unless others may be given the response. */
export function addPrivateTiming(response: ServerResponse, entry: string | undefined): void {
  if (entry && !isShareable(response)) response.appendHeader("server-timing", entry);
}
