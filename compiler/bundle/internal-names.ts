import { transform } from "esbuild";

/**
 * Properties that only the runtime's own objects have, shortened in production. A name belongs here only if
 * the runtime never uses it on a DOM node, a stored format, the hub, or an object from generated or users' code.
 */
const INTERNAL_NAMES =
  `mounted island blocks build definition root cells instance anchor given report claim repair roots itemKey
loading parts region position namespace patches bindingOf controller depth lastItem lastRead matching
fromText prototypes timer applyEffects moving stop pipeline refreshProps shape stale accepts adapt adopt
author block bulk bulkText disposed followConnection guarded mount readProps slot step sync variables
moved takeSeed createNodes draw findMarker prepare readContext replay serverProps begin cleanups
drawnElement onMount owner unmount core claimed afterCommand describeSender sendDurable takeSubscriptions
takeInstance chunks node parent whole`.split(/\s/);

/** The commonest letters of the code go to the commonest names, which come first: that compresses best. */
const LETTERS = "etnroiaslcdupfhmgybvwkxjqzETNROIASLCDUPFHMGYBVWKXJQZ";

const shortName = (index: number): string => LETTERS[index] ?? `e${LETTERS[index - LETTERS.length]}`;

const options = {
  mangleProps: new RegExp(`^(${INTERNAL_NAMES.join("|")})$`),
  // Fixed, so that separately bundled chunks agree.
  mangleCache: Object.fromEntries(INTERNAL_NAMES.map((name, index) => [name, shortName(index)])),
  sourcemap: "inline",
} as const;

const shortened = new Map<string, Promise<string>>();

/** A module of the runtime with its internal names shortened. Users' code is never touched. */
export function shortenInternalNames(source: string, sourcefile: string): Promise<string> {
  if (!shortened.has(source)) {
    shortened.set(
      source,
      transform(source, { ...options, sourcefile }).then(({ code }) => code),
    );
  }
  return shortened.get(source) as Promise<string>;
}
