import { beforeAll, describe, expect, test } from "vitest";
import { expectText, startSite } from "../../support/site.ts";

/** A component module around a template and its other declarations. */
const elixir = (name, template, body = "") => `defmodule App.${name} do
  use Hologram.Component
${body}
  def template do
    ~HOLO"""
    ${template}
    """
  end
end
`;

const TERMS = `[:ok, {1, "a"}, 2.0, %App.Point{x: 1}, MapSet.new([:a]), ~D[2024-02-29], %{"k" => nil}, %{1 => [a: 1]}, 1..3, 2 ** 70]`;
const SHOWN = `[:ok, {1, "a"}, 2.0, %App.Point{x: 1, y: 0}, MapSet.new([:a]), ~D[2024-02-29], %{"k" => nil}, %{1 => [a: 1]}, 1..3, 1180591620717411303424]`;

const files = {
  "point.ex": "defmodule App.Point do\n  defstruct x: 0, y: 0\nend\n",
  "panel.ex": `defmodule App.Panel do
  use Hologram.Component
  prop :title, :string, default: "Untitled"
  prop :tone, :atom, default: :plain
  prop :format, :function, default: &String.upcase/1
end`,
  "panel.holo": `<section class="panel {@tone}"><h2>{@format.(@title)}</h2><slot /><button $click="bump">+</button></section>`,
  "tally.ex": elixir(
    "Tally",
    `<p id={@cid}>{@origin} {@count} {@double}</p><button id="{@cid}-add" $click={:add, by: 2}>add</button>`,
    `prop :start, :integer, default: 0
  derived :double do
    @count * 2
  end
  def init(props, component), do: put_state(component, count: props.start, origin: :browser)
  def init(props, component, _server), do: put_state(component, %{count: props.start, origin: :server})
  def action(:add, %{by: by}, component) when by > 5, do: put_state(component, :count, 99)
  def action(:add, params, component), do: put_state(component, :count, component.state.count + params.by)`,
  ),
  "board.ex": elixir(
    "Board",
    `<Panel><b>{@bumps}</b></Panel>
    <Panel title="n{@bumps}" tone={:loud} />
    <Tally cid="first" start={1} />
    {%if @bumps > 0}<Tally cid="late" start={5} />{%else}<i>none</i>{/if}
    <ul>{%for {id, %{name: name}} <- @rows, name != "skip", key: id}<li>{id}:{name}</li>{/for}</ul>
    <ol>{%for {key, value} <- %{b: 2, a: 1}}<li>{key}{value}</li>{/for}{%for n <- 1..2}<li>{n}</li>{/for}</ol>
    <code>{%raw}{@bumps}{/raw} \\{x\\}</code>
    <button id="aim" $click={action: :add, target: "first", params: %{by: 6}}>aim</button>
    <button id="later" $click={action: :bump, delay: 50}>later</button>
    <button id="flip" $click={:flip}>flip</button>
    <button id="either" $click={if @bumps > 0, do: :flip, else: :bump}>either</button>
    <button id="chain" $click="one">chain</button><output>{inspect(@log)}</output>`,
    `alias App.{Panel, Tally}
  def init(_props, component),
    do: put_state(component, bumps: 0, log: %{steps: []}, rows: [{1, %{name: "a"}}, {2, %{name: "skip"}}, {3, %{name: "c"}}])
  def action(:bump, _params, component), do: put_state(component, :bumps, component.state.bumps + 1)
  def action(:flip, _params, %Component{state: %{rows: rows}} = component), do: put_state(component, :rows, Enum.reverse(rows))
  def action(:one, _params, component), do: put_action(component, :two)
  def action(:two, _params, component), do: put_action(component, :three, step: :a)
  def action(:three, params, component), do: component |> log(params) |> put_action(name: :four, params: %{step: 1.0}, delay: 10)
  def action(:four, params, component), do: component |> log(params) |> put_action(%Action{name: :five, params: %{step: {1}}})
  def action(_name, params, component), do: log(component, params)
  defp log(component, %{step: step}), do: put_state(component, [:log, :steps], component.state.log.steps ++ [step])`,
  ),
  "values.ex": elixir(
    "Values",
    `<p title={@ratio} lang={@mode} hidden={@open} data-nil={nil} data-list={["a", "b"]} class="a {nil} {false} {@mode}">[{nil}|{true}|{@mode}|{@ratio}|{["a", ["b"]]}|{~D[2024-01-02]}|{"<b>"}|{@size + 1}|{inspect(@tags)}]</p>`,
    `@tag "holo-printed"
  prop :ratio, :float, default: 1.0
  prop :mode, :atom, default: :calm
  prop :open, :boolean, default: false
  prop :size, :integer, default: 0
  prop :tags, :list, default: []`,
  ),
  "survey.ex": elixir(
    "Survey",
    `<input id="name" value={@name} $change="rename" />
    <input id="agree" type="checkbox" checked={@agree} $change={:agree} />
    <select id="size" value={@size} $change="size"><option value="s">s</option><option value="m">m</option></select>
    <form $submit="seen" $change="seen"><input name="email" /><input type="checkbox" name="news" /><button>go</button></form>
    <form id="remote" $submit={command: :save}><input name="city" value="Oslo" /><button>go</button></form>
    <a id="point" $click="point">point</a><textarea $blur="seen">text</textarea>
    <p>{@name} {@agree} {@size}</p><output>{inspect(@seen)}</output>`,
    `def init(_props, component), do: put_state(component, name: "", agree: false, size: "s", seen: nil)
  def action(:rename, params, component), do: put_state(component, :name, String.upcase(params.event.value))
  def action(:agree, %{event: %{value: value}}, component), do: put_state(component, :agree, value)
  def action(:size, params, component), do: put_state(component, :size, params.event.value)
  def action(:seen, params, component), do: put_state(component, :seen, params.event)
  def action(:point, params, component), do: put_command(component, :point, params)
  def command(:point, %{event: event}, server), do: put_action(server, :seen, event: {event.pointer_type, is_float(event.page_x)})
  def command(:save, params, server), do: put_action(server, :seen, event: params.event.city)`,
  ),
  "vault.ex": elixir(
    "Vault",
    `<p>{inspect(@terms)}</p><output>{inspect(@reply)}</output>
    <button id="echo" $click="echo">a</button><button id="store" $click={command: :store, params: %{value: {:user, 1.0}}}>b</button>
    <button id="read" $click="read">c</button><button id="forget" $click="forget">d</button>`,
    `@remote_init true
  def init(_props, component, server),
    do: {put_state(component, terms: ${TERMS}, reply: nil), put_session(server, :seen, :yes)}
  def action(:echo, _params, component), do: put_command(component, :echo, terms: component.state.terms)
  def action(:read, _params, component), do: put_command(component, %Command{name: :read})
  def action(:forget, _params, component), do: put_command(component, name: :forget, params: %{})
  def action(:reply, params, component), do: put_state(component, :reply, params.value)
  def command(:echo, %{terms: terms}, server), do: put_action(server, :reply, value: {terms === ${TERMS}, terms === terms(), terms})
  def command(:store, params, server) do
    server
    |> put_session(:who, params.value)
    |> put_cookie("taste", %{likes: [:tea]}, max_age: 60, same_site: :strict)
    |> push_state(:reply, :stored)
  end
  def command(:read, _params, %Server{} = server) do
    value = [get_session(server, :seen), get_session(server, :who, :nobody), get_cookie(server, "taste")]
    put_action(server, %Action{name: :reply, params: %{value: value}})
  end
  def command(:forget, _params, server),
    do: server |> delete_session(:who) |> delete_cookie("taste") |> put_action(name: :reply, params: %{value: :gone})
  defp terms, do: ${TERMS}`,
  ),
  "sender.ex": elixir(
    "Sender",
    `<button id="send" $click="send">send</button><App.Reader /><slot /><output>{inspect(@got)}</output>`,
    `def init(_props, component), do: component |> put_state(:got, nil) |> put_context(:theme, :light) |> put_context({App.Sender, :n}, {1})
  def action(:send, _params, component) do
    component
    |> put_context(:theme, :dark)
    |> put_event("sent", level: :high)
    |> put_action(name: :take, target: "typed", params: %{mode: :fast, pair: {1, 2.0}})
  end
  def action(:take, params, component), do: put_state(component, :got, params.list)`,
  ),
  "reader.ex": elixir(
    "Reader",
    `<i>{inspect({@theme, @n, @unit})}</i>`,
    `prop :theme, :atom, from_context: :theme
  prop :n, :tuple, from_context: {App.Sender, :n}
  prop :unit, :string, from_context: :unit, default: "none"`,
  ),
  "typed.ts": `import { component, holo, prop } from "hologram-islands";
export default component({
  props: { theme: prop.string({ fromContext: "theme" }) },
  state: { got: "" },
  init: (props, c) => c.putContext("unit", "kg"),
  actions: { take: (params, c) => c.putState("got", JSON.stringify(params)) },
  template: holo\`<b>{@theme} {@got}</b><button id="back" $click={action: "take", target: "sender", params: {list: [1, "a"]}}>back</button><slot />\`,
});`,
};

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite(files);
});

const expectNoErrors = async (page) => expect([...(await page.errors()), ...page.uncaught]).toEqual([]);

describe.each(["browser", "server"])("first drawn by the %s", (origin) => {
  const open = async (tag) => site.open(origin === "server" ? await site.render(tag) : `<${tag}></${tag}>`);

  test("stateless and stateful children, slots, blocks and every binding", async () => {
    const page = await open("holo-board");
    await expectText(page, ".plain").toBe("UNTITLED0+");
    await expectText(page, "#first").toBe(`${origin} 1 2`);
    await expectText(page, "ol").toBe("a1b212");
    await expectText(page, "code").toBe("{@bumps} {x}");
    await page.click(".plain button");
    await expectText(page, ".loud h2").toBe("N1");
    await page.click("#late-add");
    await expectText(page, "#late").toBe("browser 7 14");
    await page.click("#aim");
    await expectText(page, "#first").toBe(`${origin} 99 198`);
    await page.click("#later");
    await expectText(page, "b").toBe("2");
    const row = await page.$("ul li");
    await page.click("#flip");
    await expectText(page, "ul").toBe("3:c1:a");
    expect(await row.textContent()).toBe("1:a");
    await page.click("#either");
    await expectText(page, "ul").toBe("1:a3:c");
    await page.click("#chain");
    await expectText(page, "output").toBe("%{steps: [:a, 1.0, {1}]}");
    await expectNoErrors(page);
  });

  test("values print as to_string gives them", async () => {
    const page = await open("holo-printed");
    await expectText(page, "p").toBe("[|true|calm|1.0|ab|2024-01-02|<b>|1|[]]");
    expect(
      await page.$eval("p", (p) =>
        Object.fromEntries([...p.attributes].map(({ name, value }) => [name, value])),
      ),
    ).toEqual({ title: "1.0", lang: "calm", "data-list": "ab", class: "a  false calm" });
    await page.$eval("holo-printed", (island) => {
      for (const [name, text] of Object.entries({ ratio: "3", mode: "wild", size: "4", tags: '["x"]' }))
        island.setAttribute(name, text);
    });
    await expectText(page, "p").toBe('[|true|wild|3.0|ab|2024-01-02|<b>|5|["x"]]');
  });

  test("terms survive init/3, commands, the session and cookies", async () => {
    const page = await open("holo-vault");
    await expectText(page, "p").toBe(SHOWN);
    const seen = origin === "browser" ? ":yes" : "nil";
    for (const [button, reply] of [
      ["#echo", `{true, true, ${SHOWN}}`],
      ["#store", ":stored"],
      ["#read", `[${seen}, {:user, 1.0}, %{likes: [:tea]}]`],
      ["#forget", ":gone"],
      ["#read", `[${seen}, :nobody, nil]`],
    ]) {
      await page.click(button);
      await expectText(page, "output").toBe(reply);
    }
    await expectText(page, "p").toBe(SHOWN);
    await expectNoErrors(page);
  });

  test("context reaches a child as the term that was put", async () => {
    const page = await open("holo-sender");
    await expectText(page, "i").toBe('{:light, {1}, "none"}');
    await page.click("#send");
    await expectText(page, "i").toBe('{:dark, {1}, "none"}');
  });
});

test("fields, forms and event data", async () => {
  const page = await site.open("<holo-survey></holo-survey>");
  await page.fill("#name", "ada");
  await page.check("#agree");
  await page.selectOption("#size", "m");
  await expectText(page, "p").toBe("ADA true m");
  expect(await page.inputValue("#name")).toBe("ADA");
  await page.fill("[name=email]", "a@b");
  await page.press("[name=email]", "Enter");
  await expectText(page, "output").toBe('%{email: "a@b", news: false}');
  await page.click("#remote button");
  await expectText(page, "output").toBe('"Oslo"');
  await page.click("#point");
  await expectText(page, "output").toBe("{:mouse, true}");
  await page.focus("textarea");
  await page.focus("#name");
  await expectText(page, "output").toBe("%{}");
  await expectNoErrors(page);
});

test("Elixir and TypeScript islands share targets and context", async () => {
  const page = await site.open(
    '<holo-sender cid="sender"><holo-typed cid="typed"><holo-reader></holo-reader></holo-typed></holo-sender>',
  );
  await page.evaluate(() => addEventListener("sent", ({ detail }) => Object.assign(window, { detail })));
  await expectText(page, "b").toBe("light");
  await page.click("#send");
  await expectText(page, "b").toBe('dark {"mode":"fast","pair":[1,2]}');
  await expectText(page, "holo-reader i").toBe('{:dark, {1}, "kg"}');
  expect(await page.evaluate(() => window.detail)).toEqual({ level: "high" });
  await page.click("#back");
  await expectText(page, "output").toBe('[1, "a"]');
  await expectNoErrors(page);
});

test("a text binding may hold expressions", async () => {
  const site = await startSite({
    "picker.ex": `defmodule Shop.Picker do
      use Hologram.Component
      def init(_props, component), do: put_state(component, :picked, "none")
      def action(:pick_1, _params, component), do: put_state(component, :picked, "one")
      def action(:pick_2, _params, component), do: put_state(component, :picked, "two")
      def template do
        ~HOLO"""
        {%for id <- [1, 2]}<button id="b{id}" $click="pick_{id}">{id}</button>{/for}<p>{@picked}</p>
        """
      end
    end`,
  });
  const page = await site.open("<holo-picker></holo-picker>");
  await page.click("#b2");
  await expectText(page, "p").toBe("two");
});
