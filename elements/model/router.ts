import type { Values } from "../../bridge/wire/protocol.ts";
import type { Definition } from "./definition.ts";
import { convertProp } from "./prop-spec.ts";
import { routeSegments } from "./route.ts";

interface Branch<Entry> {
  entry?: Entry;
  fixed: Map<string, Branch<Entry>>;
  /** Taken by any segment. */
  param?: Branch<Entry>;
}

export interface Match<Entry> {
  entry: Entry;
  /** The text of the route's params and of the query. */
  given: Map<string, string>;
}

function search<Entry>(branch: Branch<Entry> | undefined, segments: string[], depth = 0): Entry | undefined {
  if (!branch || depth === segments.length) return branch?.entry;
  return (
    search(branch.fixed.get(segments[depth]), segments, depth + 1) ??
    search(branch.param, segments, depth + 1)
  );
}

/** A search tree of routes. Fixed segments come before params, whatever the order of the entries. */
export function createRouter<Entry extends { route: string }>(
  entries: Entry[],
): (src: string) => Match<Entry> | undefined {
  const root: Branch<Entry> = { fixed: new Map() };
  for (const entry of entries) {
    let branch = root;
    for (const segment of routeSegments(entry.route)) {
      const isParam = segment.startsWith(":");
      const next = (isParam ? branch.param : branch.fixed.get(segment)) ?? { fixed: new Map() };
      if (isParam) branch.param = next;
      else branch.fixed.set(segment, next);
      branch = next;
    }
    branch.entry = entry;
  }

  return (src) => {
    const [, path, query] = /^([^?#]*)([^#]*)/.exec(src) as RegExpExecArray;
    let segments: string[];
    try {
      segments = routeSegments(path).map(decodeURIComponent);
    } catch {
      return undefined;
    }
    const entry = search(root, segments);
    if (!entry) return undefined;
    const given = new Map(new URLSearchParams(query));
    routeSegments(entry.route).forEach((segment, index) => {
      if (segment.startsWith(":")) given.set(segment.slice(1), segments[index]);
    });
    return { entry, given };
  };
}

/** A page's declared params, converted to their types. `undefined` means that the URL is not this page's. */
export function typedParams({ tag, props = {} }: Definition, given: Map<string, string>): Values | undefined {
  try {
    const entries = Object.entries(props).map(([name, spec]) => [
      name,
      convertProp(tag, name, spec, given.get(name)),
    ]);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  } catch {
    return undefined;
  }
}
