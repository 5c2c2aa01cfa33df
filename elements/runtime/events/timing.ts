import type { Stage, Step } from "./listener.ts";

export const debounce =
  (milliseconds: number): Stage =>
  (next, { element, author }) => {
    let waiting: AbortController | undefined;
    return (event, binding, data) => {
      waiting?.abort();
      const controller = new AbortController();
      const { signal } = controller;
      waiting = controller;
      const fire = (): void => {
        controller.abort();
        next(event, binding, data);
      };
      const timer = setTimeout(fire, milliseconds);
      signal.addEventListener("abort", () => clearTimeout(timer));
      author.signal().addEventListener("abort", () => controller.abort(), { signal });

      // Waiting on would leave the state behind what the user has entered.
      element.addEventListener("blur", fire, { signal });
      const fireIfOwnForm = ({ target }: Event): unknown =>
        ((target as Node).contains(element) || (element as HTMLInputElement).form === target) && fire();
      element.getRootNode().addEventListener("submit", fireIfOwnForm, { signal, capture: true });
    };
  };

export const throttle =
  (milliseconds: number): Stage =>
  (next, { author }) => {
    let isOpen = true;
    let latest: Parameters<Step> | undefined;

    const fire: Step = (...given) => {
      isOpen = false;
      latest = undefined;
      setTimeout(() => {
        isOpen = true;
        if (latest && author.mounted) fire(...latest);
      }, milliseconds);
      return next(...given);
    };
    return (...given) => {
      latest = given;
      return isOpen && fire(...given);
    };
  };
