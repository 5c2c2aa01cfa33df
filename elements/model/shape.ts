/** The static markup of a block, as data. Building it needs no HTML parser and no Trusted Types policy. */
export type Shape = ShapeNode[];

/** A string is static text. */
export type ShapeNode = string | typeof TEXT | typeof HOLE | ElementShape;

/** A text node that a binding fills. */
export const TEXT = 0;
/** The place of a branch, a list, a component or a slot. */
export const HOLE = 1;
/** The tag of a comment, whose one child is its text. */
export const COMMENT = "!";

export type ElementShape = [
  tag: string,
  children?: Shape,
  /** `null` marks an attribute that a binding sets. */
  attributes?: Record<string, string | null>,
  /** How many bindings the element has. Absent if it and all that it holds are static. */
  bindings?: number | null,
  /** Only where the namespace changes, so that one shape serves inside and outside SVG. */
  namespace?: string,
  childNamespace?: string,
];

export const HTML_NAMESPACE = "http://www.w3.org/1999/xhtml";
