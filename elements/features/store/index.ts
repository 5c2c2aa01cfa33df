/** Records that the browser keeps: local writes, and pulls from the server. */
export { defineStore, withStores } from "./component.ts";
