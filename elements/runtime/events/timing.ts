import { flush } from "../core/scheduler.ts";
import type { Listener, Stage, Step } from "./listener.ts";

type Boundary = "blur" | "submit";

/** A form's own methods are hidden by fields of the same name. */
const isInForm = (element: Element, form: EventTarget | null): boolean =>
  (element as HTMLInputElement).form === form || element.closest("form") === form;

/**
 * Runs `task` after a while, or at once at a boundary where waiting would leave the state behind
 * what the user has entered. It is dropped if the component goes. Returns a function that cancels it.
 */
function wait(
  { element, author }: Listener,
  milliseconds: number,
  boundaries: Boundary[],
  task: () => void,
): () => void {
  const controller = new AbortController();
  const { signal } = controller;
  const cancel = (): void => {
    clearTimeout(timer);
    controller.abort();
  };
  const finish = (): void => {
    cancel();
    task();
  };
  const timer = setTimeout(finish, milliseconds);
  (author.owner ?? author).signal().addEventListener("abort", cancel, { signal });

  const finishEarly = ({ type, target }: Event): void => {
    if (type === "blur" ? target !== element : !isInForm(element, target)) return;
    finish();
    // The boundary's own bindings read their params and the fields from the latest render.
    flush();
  };
  for (const type of boundaries) {
    const listenOn = type === "blur" ? element : element.getRootNode();
    listenOn.addEventListener(type, finishEarly, { signal, capture: true });
  }
  return cancel;
}

/** An event is no boundary for its own binding, or a burst of them could not be merged. */
const otherThan = (event: Event, ...boundaries: Boundary[]): Boundary[] =>
  boundaries.filter((type) => type !== event.type);

export const debounce =
  (milliseconds: number): Stage =>
  (next, listener) => {
    let cancel: (() => void) | undefined;
    return (event, binding, data) => {
      cancel?.();
      const boundaries = otherThan(event, "blur", "submit");
      cancel = wait(listener, milliseconds, boundaries, () => next(event, binding, data));
    };
  };

export const throttle =
  (milliseconds: number): Stage =>
  (next, listener) => {
    let isOpen = true;
    let latest: Parameters<Step> | undefined;

    const fire: Step = (...given) => {
      isOpen = false;
      latest = undefined;
      wait(listener, milliseconds, otherThan(given[0], "submit"), () => {
        isOpen = true;
        if (latest) fire(...latest);
      });
      return next(...given);
    };
    return (...given) => {
      latest = given;
      return isOpen && fire(...given);
    };
  };
