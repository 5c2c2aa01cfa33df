import { trusted } from "./html.mjs";
import { layout } from "./layout.mjs";

export const staffPage = (area) => layout("Staff", trusted(area));
