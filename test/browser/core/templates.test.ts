import { componentSource } from "../../support/project.ts";
import { testThreeWays } from "../../support/three-ways.ts";

const hostile = `</script><!-- "quoted" 'too' & <b>`;

testThreeWays(
  {
    "elements, void elements and fixed attributes": {
      template: `<p class='a b' id=x hidden>one<br>two<i/></p>`,
      steps: [[{}, '<p class="a b" hidden id="x">one<br>two<i></i></p>']],
    },
    entities: {
      template: `<p title="&quot;a&quot; &amp; b &copy=1">&lt;b&gt; &copy; &#x1F600;&nbsp;1 < 2 & 3</p>`,
      steps: [[{}, '<p title="&quot;a&quot; & b &copy=1">&lt;b> © 😀\u00a01 &lt; 2 &amp; 3</p>']],
    },
    "expressions beside text and each other": {
      template: "<p>{@a}{@b} and {@a + 1}!</p>",
      steps: [
        [{ a: 1, b: "x" }, "<p>1x and 2!</p>"],
        [{ a: 0, b: null }, "<p>0 and 1!</p>"],
        [{ b: false }, "<p>0false and 1!</p>"],
      ],
    },
    "text that starts empty": {
      template: "{@a}<b>{@a}</b>{@a}",
      steps: [
        [{ a: "" }, "<b></b>"],
        [{ a: "x" }, "x<b>x</b>x"],
      ],
    },
    "markup in a value stays text": {
      template: `<p title={@a} lang="x {@a}">{@a}</p>`,
      steps: [
        [
          { a: hostile },
          `<p lang="x </script><!-- &quot;quoted&quot; 'too' & <b>" title="</script><!-- &quot;quoted&quot; 'too' & <b>">&lt;/script>&lt;!-- "quoted" 'too' &amp; &lt;b></p>`,
        ],
        [{ a: "a\r\nb" }, '<p lang="x a\r\nb" title="a\r\nb">a\r\nb</p>'],
      ],
    },
    "braces, at signs and backticks inside an expression": {
      template: '{"}" + "@a" + JSON.stringify({ @a }) + \\`<\\${@a}>\\`} \\${@a}',
      steps: [[{ a: 1 }, '}@a{"a":1}&lt;1> $1']],
    },
    "the module's names, and TypeScript, in an expression": {
      preamble: 'import { shout } from "./helpers.ts"; const SUFFIX = "!";',
      template: "{shout(@a as string)}{SUFFIX}",
      steps: [
        [{ a: "hi" }, "HI!"],
        [{ a: "ho" }, "HO!"],
      ],
    },
    "whitespace between inline elements": {
      template: "\n  <b>a</b>\n  <i>b</i><u>c</u>\n",
      steps: [[{}, "<b>a</b> <i>b</i><u>c</u>"]],
    },
    "if and else, by JavaScript's truthiness": {
      template: "a{%if @on}<b>yes {@on}</b>{%else}no{/if}z",
      steps: [
        [{ on: 0 }, "anoz"],
        [{ on: 1 }, "a<b>yes 1</b>z"],
        [{ on: 2 }, "a<b>yes 2</b>z"],
        [{ on: "" }, "anoz"],
      ],
    },
    "nested branches with nothing around them": {
      template: "{%if @a}{%if @b}ab{/if}{%else}{%if @b}b{/if}{/if}",
      steps: [
        [{ a: false, b: false }, ""],
        [{ b: true }, "b"],
        [{ a: true }, "ab"],
        [{ b: false }, ""],
      ],
    },
    "a list without keys": {
      template: "<ul>{%for item <- @items}<li>{item}{@mark}</li>{/for}<li>end</li></ul>",
      steps: [
        [{ items: [1, 2], mark: "" }, "<ul><li>1</li><li>2</li><li>end</li></ul>"],
        [{ items: [3, 2, 1], mark: "!" }, "<ul><li>3!</li><li>2!</li><li>1!</li><li>end</li></ul>"],
        [{ items: null }, "<ul><li>end</li></ul>"],
      ],
    },
    "a keyed list whose rows have several roots": {
      template: "{%for n <- @items, key: n}{%if n % 2}<i>odd</i>{/if}{n};{/for}",
      steps: [
        [{ items: [1, 2, 3] }, "<i>odd</i>1;2;<i>odd</i>3;"],
        [{ items: [3, 4, 2, 1] }, "<i>odd</i>3;4;2;<i>odd</i>1;"],
        [{ items: [] }, ""],
        [{ items: [2] }, "2;"],
      ],
    },
    "nested lists see the outer row": {
      template: "{%for row <- @rows, key: row.id}{%for cell <- row.cells}{row.id}{cell},{/for}{/for}",
      steps: [
        [{ rows: [{ id: "a", cells: [1, 2] }] }, "a1,a2,"],
        [
          {
            rows: [
              { id: "b", cells: [3] },
              { id: "a", cells: [2] },
            ],
          },
          "b3,a2,",
        ],
      ],
    },
    "a component is a table row, with no wrapper": {
      preamble: 'import Row from "./row.ts";',
      template: "<table>\n<tbody>\n{%for n <- @items, key: n}\n<Row label={n} />\n{/for}\n</tbody>\n</table>",
      steps: [
        [{ items: ["a"] }, "<table><tbody><tr><td>a</td></tr></tbody></table>"],
        [{ items: ["b", "a"] }, "<table><tbody><tr><td>b</td></tr><tr><td>a</td></tr></tbody></table>"],
      ],
    },
    "slot content, from a colocated template, follows its author": {
      preamble: 'import Card from "./card.ts";',
      template: '<Card heading="for {@name}"><b>{@name}</b></Card><Card />',
      steps: [
        [{ name: "x" }, "<section><h2>for x</h2><b>x</b></section><section><h2>Card</h2></section>"],
        [{ name: "y" }, "<section><h2>for y</h2><b>y</b></section><section><h2>Card</h2></section>"],
      ],
    },
    "the island's children fill its slot, and outlast being hidden": {
      template: "<div>{%if @open}({@open}<slot />){/if}</div>",
      children: "text<em>host</em>",
      steps: [
        [{ open: 1 }, "<div>(1text<em>host</em>)</div>"],
        [{ open: 0 }, "<div></div>"],
        [{ open: 2 }, "<div>(2text<em>host</em>)</div>"],
      ],
    },
    "the island's children wait for a slot that is hidden at first": {
      template: "{%if @open}<slot />{/if}",
      children: "<em>host</em>",
      steps: [
        [{ open: false }, ""],
        [{ open: true }, "<em>host</em>"],
      ],
    },
    "a slot is passed on to a child": {
      preamble: 'import Card from "./card.ts";',
      template: "<Card>[<slot />]</Card>",
      children: "<em>host</em>",
      steps: [[{}, "<section><h2>Card</h2>[<em>host</em>]</section>"]],
    },
    "state and derived values": {
      options: "state: { base: 10 }, derived: { sum: ({ base, n }) => base + n },",
      template: "{@base}+{@n}={@sum}",
      steps: [
        [{ n: 1 }, "10+1=11"],
        [{ n: 5 }, "10+5=15"],
      ],
    },
  },
  {
    "helpers.ts": "export const shout = (text: string) => text.toUpperCase();",
    "row.ts": componentSource("<tr><td>{@label}</td></tr>", "props: { label: prop.string() },"),
    "card.ts": `import { component, prop } from "hologram-islands";
      export default component({ props: { heading: prop.string({ default: "Card" }) } });`,
    "card.holo": "<section><h2>{@heading}</h2><slot /></section>\n",
  },
);
