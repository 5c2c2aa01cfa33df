import { transform } from "esbuild";

/**
 * Properties that only the runtime's own objects have, shortened in production. A name belongs here only if
 * the runtime never uses it on a DOM node, a stored format, the hub, or an object from generated or users' code.
 */
const INTERNAL_NAMES =
  `island root definition build blocks mounted parts instance cells parent repair region claim anchor position given
roots report patches loading node namespace timer controller itemKey shape prototypes variables pipeline author block
sync readProps matching step depth takeSeed serverProps moved moving mount disposed cleanups accepts adapt adopt
begin bindingOf bulk bulkText afterCommand applyEffects describeSender sendDurable takeSubscriptions claimed core createNodes draw drawnElement unmount findMarker followConnection guarded input lastRead onMount
owner prepare readContext refreshProps replay slot stale takeInstance whole`.split(/\s/);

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
