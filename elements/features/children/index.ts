export { routeChildren } from "./methods.ts";
