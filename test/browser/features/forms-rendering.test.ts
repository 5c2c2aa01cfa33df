import { componentSource } from "../../support/project.ts";
import { testThreeWays } from "../../support/three-ways.ts";

const option = (value, selected = false) =>
  `<option${selected ? " selected" : ""} value="${value}">${value}</option>`;

testThreeWays(
  {
    "text-like inputs and textareas": {
      template: '<input value={@a} /><input type="range" max="200" value={@n} /><textarea value={@a} />',
      steps: [
        [
          { a: "<x>", n: 150 },
          '<input value="<x>"><input max="200" type="range" value="150"><textarea>&lt;x></textarea>',
        ],
        [{ a: null, n: 0 }, '<input><input max="200" type="range" value="0"><textarea></textarea>'],
      ],
    },
    "checkboxes and radio buttons": {
      template:
        '<input type="checkbox" checked={@on} /><input type="radio" name="r" value={@v} checked={!@on} />',
      steps: [
        [{ on: true, v: "a" }, '<input checked type="checkbox"><input name="r" type="radio" value="a">'],
        [{ on: false, v: "b" }, '<input type="checkbox"><input checked name="r" type="radio" value="b">'],
      ],
    },
    "a select whose options come later": {
      template: "<select value={@v}>{%for o <- @all}<option value={o}>{o}</option>{/for}</select>",
      steps: [
        [{ v: 2, all: [] }, "<select></select>"],
        [{ all: [1, 2] }, `<select>${option(1)}${option(2, true)}</select>`],
        [{ all: [2, 3] }, `<select>${option(2, true)}${option(3)}</select>`],
        [{ v: null, all: [1, ""] }, `<select>${option(1)}<option selected value></option></select>`],
      ],
    },
    "a multiple select with options from a component": {
      template: "<select multiple value={@v}><Options all={@all} /></select>",
      preamble: 'import Options from "./options.ts";',
      steps: [
        [{ v: [1, 3], all: [1, 2] }, `<select multiple>${option(1, true)}${option(2)}</select>`],
        [{ all: [2, 3] }, `<select multiple>${option(2)}${option(3, true)}</select>`],
      ],
    },
    "a dynamic type and a spread": {
      template: "<input type={@type} value={@v} /><input ...{@rest} />",
      steps: [
        [{ type: "text", v: "a", rest: { value: "x" } }, '<input type="text" value="a"><input value="x">'],
        [
          { type: "checkbox", v: "b", rest: { checked: true, type: "checkbox" } },
          '<input type="checkbox" value="b"><input checked type="checkbox">',
        ],
        [{ type: "text", rest: { value: "y" } }, '<input type="text" value="b"><input value="y">'],
      ],
    },
  },
  {
    "options.ts": componentSource(
      "{%for o <- @all}<option value={o}>{o}</option>{/for}",
      "props: { all: prop.list() },",
    ),
  },
);
