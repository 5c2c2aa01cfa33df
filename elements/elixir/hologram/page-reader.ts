import { pageReader } from "./component-struct.ts";
import { linkTarget } from "./pages.ts";

// Imported by the browser code of a component that sets `next_page` itself.
pageReader.read = linkTarget;
