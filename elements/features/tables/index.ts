export { startOnHostElements } from "./host-elements.ts";
