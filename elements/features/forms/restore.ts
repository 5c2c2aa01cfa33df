import { isFirstRender } from "../../runtime/bindings/autofocus.ts";
import { type Block, partAt } from "../../runtime/core/block.ts";
import { afterRender } from "../../runtime/core/scheduler.ts";
import { announceEdit, isToggle } from "./early-edit.ts";
import { type Control, controlValue } from "./field-data.ts";

/*
 * On Back, a browser refills only the fields that the parser made and that differed from their default.
 * A synchronised field's default follows its text, so its edits are kept here, for each entry of the history.
 */

/** By the field's place. */
type Entered = Record<string, unknown>;

const STORAGE_KEY = "holo:v1:fields";
const KEPT_ENTRIES = 20;
const PRIVATE = /\boff\b|password|cc-|one-time-code/i;

const islandOf = new WeakMap<Element, Element>();
const edited = new Set<Control>();
/** What was entered on the last visit, until its field has taken it. */
let waiting: Entered | undefined;
/** A restored edit may bring up a branch with further fields. */
let isRestoring = false;

const historyEntry = (): string =>
  (window as { navigation?: { currentEntry?: { key: string } } }).navigation?.currentEntry?.key ?? "";

const visit = (): string => `${historyEntry()} ${location.pathname}${location.search}`;

function readVisits(): Record<string, Entered> {
  try {
    return { ...JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "{}") };
  } catch {
    return {};
  }
}

function placeOf(control: Control): string {
  const island = islandOf.get(control) as Element;
  const label = (field: Control): string => `${field.type} ${field.name} ${isToggle(field) && field.value}`;
  const islands = [...(island.getRootNode() as ParentNode).querySelectorAll(island.localName)];
  const alike = [...(island.shadowRoot ?? island).querySelectorAll<Control>(control.localName)].filter(
    (other) => label(other) === label(control),
  );
  return [island.localName, islands.indexOf(island), label(control), alike.indexOf(control)].join();
}

function isKept(control: Control): boolean {
  const { type, name, form } = control;
  const autocomplete = control.getAttribute("autocomplete") ?? form?.getAttribute("autocomplete");
  // One without a name is a switch that acts at once, and must not act twice.
  const isSwitch = !name && (isToggle(control) || control.localName === "select");
  return !isSwitch && !PRIVATE.test(`${type} ${autocomplete}`);
}

function save(): void {
  const entered = { ...waiting };
  for (const control of edited) {
    if (control.isConnected && isKept(control))
      entered[placeOf(control)] = isToggle(control) ? control.checked : controlValue(control);
  }
  const { [visit()]: earlier, ...others } = readVisits();
  const visits = Object.entries(others);
  if (Object.keys(entered).length) visits.push([visit(), entered]);
  else if (!earlier) return;
  try {
    sessionStorage.setItem(STORAGE_KEY, JSON.stringify(Object.fromEntries(visits.slice(-KEPT_ENTRIES))));
  } catch {
    // Storage is full or forbidden, and the visitor types again.
  }
}

/** Tells whether that changed the field. */
function enter(control: Control, value: unknown): boolean {
  const shown = (): string => JSON.stringify(isToggle(control) ? control.checked : controlValue(control));
  const before = shown();
  if (isToggle(control)) control.checked = value === true || (control.type === "radio" && control.checked);
  else if (Array.isArray(value))
    for (const option of (control as HTMLSelectElement).options)
      option.selected = value.includes(option.value);
  else if (control instanceof HTMLSelectElement && ![...control.options].some((o) => o.value === value))
    return false;
  else control.value = `${value}`;
  return shown() !== before;
}

function restore(control: Control): void {
  const place = placeOf(control);
  const value = waiting?.[place];
  delete waiting?.[place];
  if (value === undefined || edited.has(control) || control.matches(":disabled, [readonly]")) return;
  edited.add(control);
  if (enter(control, value)) announceEdit(control);
}

function noteEdit({ currentTarget }: Event): void {
  for (const control of edited) if (!control.isConnected) edited.delete(control);
  edited.add(currentTarget as Control);
}

/** Has Back bring a field's edit back, as an edit, so that an action can store it. */
export function restorable(block: Block, index: number): void {
  if (block.cells[index]) return;
  block.cells[index] = true;
  const control = partAt<Control>(block, index);
  if (!control.matches("input, select, textarea")) return;
  // A password that is shown as text later on is still one.
  if (/^(password|file|hidden)$/.test(control.type)) return;
  islandOf.set(control, block.instance.element);
  control.addEventListener("input", noteEdit);
  if (!waiting) {
    const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    waiting = (arrival?.type === "back_forward" && readVisits()[visit()]) || {};
    addEventListener("pagehide", save);
  }
  if (!Object.keys(waiting).length || !(isRestoring || isFirstRender(block))) return;
  isRestoring = true;
  setTimeout(() => {
    isRestoring = false;
  });
  // It waits for edits made before the code came, which win.
  afterRender(() => afterRender(() => restore(control)));
}
