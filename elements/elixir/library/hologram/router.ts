import { pagePath } from "../../../model/route.ts";
import { linkTarget } from "../../hologram/pages.ts";
import { stringOf } from "../../terms/to-string.ts";
import { type Term, tuple } from "../../terms/types.ts";

export const Hologram_Router_Helpers$page_path$1 = (page: Term): Term => pagePath(...linkTarget(page));

export const Hologram_Router_Helpers$page_path$2 = (page: Term, params: Term): Term =>
  pagePath(...linkTarget(tuple(page, params)));

/** The host serves its own files, so there is no digest to add. */
export const Hologram_Router_Helpers$asset_path$1 = (path: Term): Term =>
  `/${stringOf(path).replace(/^\//, "")}`;
