import type { Customise } from "../../../bridge/loader/loader.ts";

/** Fired on a field island when its form is reset. */
export const RESET = "holo:reset";

/** In the loader: whether a tag can be a form's field is fixed when it is defined, before its code has loaded. */
export const associateWithForms: Customise = (_tag, elementClass) => {
  Object.assign(elementClass, { formAssociated: true });
  elementClass.prototype.formResetCallback = function (this: Element): void {
    this.dispatchEvent(new CustomEvent(RESET));
  };
};
