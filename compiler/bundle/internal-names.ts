import { transform } from "esbuild";

/**
 * Properties that only the runtime's own objects have, shortened in production. A name belongs here only if
 * the runtime never uses it on a DOM node, a stored format, the hub, or an object from generated or users' code.
 */
const INTERNAL_NAMES =
  `accepts anchor author begin block blocks build cells claim cleanups core createNodes definition depth disposed
draw given instance island mount mountEffects mounted moved moving namespace owner parent parts patches pipeline prepare prototypes
readContext readProps refreshProps region repair replay roots serverProps shape step sync takeInstance takeSeed variables whole`.split(
    /\s/,
  );

const LETTERS = "etnroiaslcdupfhmgybwkxjqzETNROIASLCDUPFHMGYBWKXJQZ";

const options = {
  mangleProps: new RegExp(`^(${INTERNAL_NAMES.join("|")})$`),
  // Fixed, so that separately bundled chunks agree.
  mangleCache: Object.fromEntries(INTERNAL_NAMES.map((name, index) => [name, LETTERS[index]])),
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
