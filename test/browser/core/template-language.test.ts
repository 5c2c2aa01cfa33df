import { componentSource } from "../../support/project.ts";
import { testThreeWays } from "../../support/three-ways.ts";

const importHtml = 'import { unsafeHTML } from "hologram-islands";';

testThreeWays(
  {
    "raw blocks and escaped braces": {
      template: '\\{@a\\} {%raw}<b title="{x}">{@a} {%if x} \\{</b>{/raw} {@a}',
      steps: [[{ a: 1 }, '{@a} <b title="{x}">{@a} {%if x} \\{</b> 1']],
    },
    "comments are kept, and not evaluated": {
      template: "a<!-- {@nothing} <b> -->{@a}",
      steps: [[{ a: 1 }, "a<!-- {@nothing} <b> -->1"]],
    },
    "a script's interpolation cannot leave its string or its element": {
      template: '<script type="application/json">["{@a}", {@n}, "<b>&amp;"]</script>',
      steps: [
        [{ a: "ok", n: -1.5 }, '<script type="application/json">["ok", -1.5, "&lt;b>&amp;amp;"]</script>'],
        [
          { a: '"</', n: "f()" },
          '<script type="application/json">["\\u0022\\u003c\\u002f", f\\u0028\\u0029, "&lt;b>&amp;amp;"]</script>',
        ],
      ],
    },
    "a style's interpolation is one value": {
      template: "<style>a > b \\{ color: {@a} \\}</style>",
      steps: [
        [{ a: "rgb(1 2 3 / 50%)" }, "<style>a > b { color: rgb(1 2 3 / 50%) }</style>"],
        [{ a: "red}</" }, "<style>a > b { color: red\\7d \\3c \\2f  }</style>"],
        [{ a: "url(x)" }, "<style>a > b { color: url\\28 x\\29  }</style>"],
      ],
    },
    "blocks inside attributes and text-only elements": {
      template:
        '<p class="a{%if @on} b{/if}{%for n <- @list} n{n}{/for}"></p><textarea>{%if @on}<b>{/if}</textarea>',
      steps: [
        [{ on: true, list: [1, 2] }, '<p class="a b n1 n2"></p><textarea>&lt;b></textarea>'],
        [{ on: false, list: [] }, '<p class="a"></p><textarea></textarea>'],
      ],
    },
    "SVG and MathML": {
      template:
        "<svg viewBox={@box}><linearGradient/><use xlink:href={@box} />{%if @box}<a><title>t</title></a>{/if}<foreignObject>{%if @box}<a></a>{/if}</foreignObject></svg><math><mi><b>x</b></mi></math>",
      steps: [
        [
          { box: "0 0 1 1" },
          '<svg:svg viewBox="0 0 1 1"><svg:linearGradient></svg:linearGradient><svg:use ns:xlink:href="0 0 1 1"></svg:use><svg:a><svg:title>t</svg:title></svg:a><svg:foreignObject><a></a></svg:foreignObject></svg:svg><math:math><math:mi><b>x</b></math:mi></math:math>',
        ],
      ],
    },
    "a child component and slot content take the namespace of their place": {
      preamble: 'import Anchor from "./anchor.ts"; import Picture from "./picture.ts";',
      template:
        "<Anchor /><svg><Anchor /></svg><Picture>{%if @on}<Anchor /><a></a>{/if}</Picture><math><Anchor /></math>",
      steps: [
        [
          { on: false },
          "<a></a><svg:svg><svg:a></svg:a></svg:svg><svg:svg></svg:svg><math:math><math:a></math:a></math:math>",
        ],
        [
          { on: true },
          "<a></a><svg:svg><svg:a></svg:a></svg:svg><svg:svg><svg:a></svg:a><svg:a></svg:a></svg:svg><math:math><math:a></math:a></math:math>",
        ],
      ],
    },
    "whitespace in pre and textarea": {
      template:
        "<pre>\n  a\n <b> b\n</b></pre><pre>{@a}</pre><textarea>\n\n x</textarea><textarea>{@a}</textarea>",
      steps: [
        [
          { a: "\n y" },
          "<pre>  a\n <b> b\n</b></pre><pre>\n y</pre><textarea>\n x</textarea><textarea>\n y</textarea>",
        ],
      ],
    },
    "conditional attributes": {
      template: "<button disabled={@a} title={@a} aria-pressed={@a} style={@a && 'color: red'}></button>",
      steps: [
        [{ a: true }, '<button aria-pressed="true" disabled style="color: red;" title="true"></button>'],
        [{ a: false }, "<button></button>"],
        [{ a: 0 }, '<button aria-pressed="0" style title="0"></button>'],
        [{ a: null }, "<button></button>"],
      ],
    },
    "a spread on an element: names, nesting, precedence and removal": {
      template: '<p title="default" ...{@attrs} lang="forced" ...{class: "c", data: { n: 1 }}></p>',
      steps: [
        [
          { attrs: { title: "t", lang: "no", aria_label: "l", data: { user_id: 5 }, hidden: true } },
          '<p aria-label="l" class="c" data-n="1" data-user-id="5" hidden lang="forced" title="t"></p>',
        ],
        [{ attrs: { hidden: false } }, '<p class="c" data-n="1" lang="forced" title="default"></p>'],
      ],
    },
    "a spread on a component": {
      preamble: 'import Label from "./label.ts";',
      template: '<Label text="default" ...{@props} />',
      steps: [
        [{ props: { text: "given", undeclared: 1 } }, "<i>given</i>"],
        [{ props: {} }, "<i>default</i>"],
      ],
    },
    "a dynamic tag is an element or a component": {
      preamble: 'import Label from "./label.ts"; const tags = { Label };',
      template: "<{tags[@tag] ?? @tag} text={@text}>({@text})</{tags[@tag] ?? @tag}>",
      steps: [
        [{ tag: "h1", text: "a" }, '<h1 text="a">(a)</h1>'],
        [{ text: "b" }, '<h1 text="b">(b)</h1>'],
        [{ tag: "Label" }, "<i>b(b)</i>"],
        [{ tag: "br" }, '<br text="b">'],
        [{ tag: "svg" }, '<svg:svg text="b">(b)</svg:svg>'],
      ],
    },
    "destructuring, filters and several generators in a loop": {
      template:
        "{%for { id, tags: [first = '-'] } <- @rows, id > @min, key: id}{id}{first} {/for}|{%for [k, v] <- new Map([['a', [1, 2]]]), n <- v, n !== @min}{k}{n}{/for}",
      steps: [
        [
          {
            min: 0,
            rows: [
              { id: 1, tags: ["x"] },
              { id: 2, tags: [] },
            ],
          },
          "1x 2- |a1a2",
        ],
        [{ min: 1 }, "2- |a2"],
      ],
    },
    "a recursive component": {
      preamble: 'import Tree from "./tree.ts";',
      template: "<Tree node={@node} />",
      steps: [
        [
          { node: { name: "a", children: [{ name: "b", children: [{ name: "c" }] }] } },
          "<div>a<div>b<div>c</div></div></div>",
        ],
        [
          { node: { name: "z", children: [{ name: "b" }, { name: "y" }] } },
          "<div>z<div>b</div><div>y</div></div>",
        ],
      ],
    },
    "a custom element gets plain values as attributes": {
      template: "<x-widget count={@n} open={@on} items={[@n]}>{@n}</x-widget>",
      steps: [
        [{ n: 1, on: true }, '<x-widget count="1" open>1</x-widget>'],
        [{ n: 2, on: false }, '<x-widget count="2">2</x-widget>'],
      ],
    },
    "raw HTML needs unsafeHTML": {
      preamble: importHtml,
      template: "a{@raw ? unsafeHTML(@html) : @html}z<svg>{unsafeHTML('<use xlink:href=\"#i\"/>')}</svg>",
      steps: [
        [
          { raw: true, html: "x<b id=1>y</b><!--c-->" },
          'ax<b id="1">y</b><!--c-->z<svg:svg><svg:use ns:xlink:href="#i"></svg:use></svg:svg>',
        ],
        [{ html: "<i></i>" }, 'a<i></i>z<svg:svg><svg:use ns:xlink:href="#i"></svg:use></svg:svg>'],
        [{ raw: false }, 'a&lt;i>&lt;/i>z<svg:svg><svg:use ns:xlink:href="#i"></svg:use></svg:svg>'],
      ],
    },
    "unsafeHTML from a derived value": {
      preamble: importHtml,
      options: "derived: { body: ({ text }) => unsafeHTML('<b>' + text + '</b>') },",
      template: "{@body}{@text}",
      steps: [[{ text: "<i></i>" }, "<b><i></i></b>&lt;i>&lt;/i>"]],
    },
    "an interpolated javascript: URL goes nowhere": {
      template:
        '<a href={@url}></a><a href="{@url}#x"></a><a ...{{ href: @url }}></a><{"a"} href={@url} /><button formaction={@url}></button>',
      steps: [
        [
          { url: " Java\tScript:alert(1)" },
          `${'<a href="about:invalid"></a>'.repeat(4)}<button formaction="about:invalid"></button>`,
        ],
        [
          { url: "/a;javascript:b" },
          '<a href="/a;javascript:b"></a><a href="/a;javascript:b#x"></a><a href="/a;javascript:b"></a><a href="/a;javascript:b"></a><button formaction="/a;javascript:b"></button>',
        ],
      ],
    },
    "a template element keeps its content inert": {
      template: "<template><p>inert</p></template>{@a}",
      steps: [[{ a: 1 }, "<template><p>inert</p></template>1"]],
    },
  },
  {
    "anchor.ts": componentSource("<a></a>"),
    "picture.ts": componentSource("<svg><slot /></svg>"),
    "label.ts": componentSource("<i>{@text}<slot /></i>", "props: { text: prop.string() },"),
    "tree.ts": componentSource(
      "<div>{@node.name}{%for child <- @node.children, key: child.name}<Tree node={child} />{/for}</div>",
      "props: { node: prop.map() },",
      'import Tree from "./tree.ts";',
    ),
  },
);
