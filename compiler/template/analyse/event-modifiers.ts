import { didYouMean, fail } from "../../diagnostics.ts";
import type { EventBinding } from "../ast.ts";

export interface Modifiers {
  /** `key` is `KeyboardEvent.key` in lower case; `held` names the event's flags, such as `ctrlKey`. */
  key?: { key: string; held: string[] };
  timing?: { name: "debounce" | "throttle"; milliseconds: number };
  /** Absent where the event's own default holds. */
  preventDefault?: boolean;
  stopPropagation?: boolean;
  once?: boolean;
  within?: string;
}

const MODIFIERS = [
  "allow_default",
  "custom",
  "debounce",
  "once",
  "prevent_default",
  "stop_propagation",
  "throttle",
  "within",
];
const DEFAULT_MILLISECONDS = { debounce: 250, throttle: 100 };
const HELD_KEYS = ["alt", "ctrl", "meta", "shift"];

const NAMED_KEYS =
  `arrow_up arrow_down arrow_left arrow_right backspace caps_lock delete end enter escape home
insert page_up page_down tab f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12`.split(/\s/);

const KEYS = new Map([
  ...NAMED_KEYS.map((name): [string, string] => [name, name.replace("_", "")]),
  ...Object.entries({
    space: " ",
    backquote: "`",
    backslash: "\\",
    bracket_left: "[",
    bracket_right: "]",
    comma: ",",
    equal: "=",
    minus: "-",
    period: ".",
    quote: "'",
    semicolon: ";",
    slash: "/",
  }),
]);

/** Also knows the short forms of other frameworks, such as esc, up and prevent. */
function suggest(name: string, known: string[]): string {
  const longer = known.find((other) => name && (other.startsWith(name) || other.endsWith(`_${name}`)));
  return didYouMean(longer ?? name, known);
}

function readKeyFilter({ span }: EventBinding, filter: string): Modifiers["key"] {
  const names = filter.toLowerCase().split("+");
  const keys = names
    .filter((name) => !HELD_KEYS.includes(name))
    .map((name) => {
      const key = /^[a-z0-9]$/.test(name) ? name : KEYS.get(name);
      if (key) return key;
      const known = [...KEYS.keys(), ...HELD_KEYS, ...MODIFIERS];
      const remedy = `${suggest(name, known)}A key is a letter, a digit or one of: ${[...KEYS.keys()].join(", ")}.`;
      return fail("unknown_key", span, `There is no key or modifier "${name}".`, remedy);
    });
  if (keys.length !== 1) {
    fail(
      "unknown_key",
      span,
      `"${filter}" must name exactly one key.`,
      "Write one key, after any of alt, ctrl, meta and shift: ctrl+k.",
    );
  }
  return { key: keys[0], held: names.filter((name) => HELD_KEYS.includes(name)).map((name) => `${name}Key`) };
}

/** `known` is Hologram's name for the event, if it has one. */
export function readModifiers(event: EventBinding, known: string | undefined): Modifiers {
  const modifiers: Modifiers = {};
  const refuse = (message: string, remedy: string): never =>
    fail("invalid_modifier", event.span, message, remedy);
  const setBy = new Map<keyof Modifiers, string>();

  for (const text of event.modifiers) {
    const [, name, argument] = /^(.*?)(?:\((.*)\))?$/.exec(text) as (string | undefined)[] as [
      string,
      string,
      string?,
    ];
    const set = <Field extends keyof Modifiers>(field: Field, value: Modifiers[Field]): void => {
      if (setBy.has(field))
        refuse(`${setBy.get(field)} and ${name} cannot be combined.`, "Keep one, or use two bindings.");
      setBy.set(field, name);
      modifiers[field] = value;
    };

    if (name === "debounce" || name === "throttle") {
      if (argument !== undefined && !/^[1-9]\d*$/.test(argument)) {
        refuse(
          `${text} needs a positive whole number of milliseconds.`,
          `Write ${name}(300), or ${name} alone.`,
        );
      }
      set("timing", { name, milliseconds: Number(argument ?? DEFAULT_MILLISECONDS[name]) });
    } else if (name === "within") {
      if (!known?.startsWith("reach_")) refuse("within belongs to the $reach_* events.", "Remove it.");
      if (!/^(0|\d+(\.\d+)?(px|%))$/.test(argument ?? "")) {
        refuse(`${text} needs a distance.`, "Write within(200px) or within(50%).");
      }
      set("within", argument);
    } else if (!MODIFIERS.includes(name)) {
      if (!known?.startsWith("key_") || argument !== undefined) {
        const remedy = `${suggest(name, MODIFIERS)}The modifiers are: ${MODIFIERS.join(", ")}.`;
        fail("unknown_modifier", event.span, `$${event.name} has no modifier "${name}".`, remedy);
      }
      set("key", readKeyFilter(event, name));
    } else if (argument !== undefined) refuse(`${name} takes no value.`, `Write ${name} alone.`);
    else if (name === "once") set("once", true);
    else if (name === "stop_propagation") set("stopPropagation", true);
    else if (name !== "custom") set("preventDefault", name === "prevent_default");
  }
  return modifiers;
}
