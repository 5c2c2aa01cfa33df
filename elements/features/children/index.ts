export { startingAfterPress } from "./hold-start.ts";
export { routeChildren } from "./methods.ts";
