import { beforeAll, expect, test } from "vitest";
import { newPage } from "../../support/browser.ts";
import { expectText, islandsReady, startSite } from "../../support/site.ts";

const files = {
  "frame.ex": `defmodule Shop.Frame do
  use Hologram.Component
  alias Hologram.UI.{Link, Runtime}
  prop :title, :string, default: "Shop"
  prop :section, :atom, default: :none

  def init(_props, component, _server), do: component |> put_state(:mode, :light) |> put_context({__MODULE__, :currency}, :eur)
  def action(:mode, params, component), do: put_state(component, :mode, params.to)

  def template do
    ~HOLO"""
    <!DOCTYPE html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <title>{@title}</title>
        <link rel="icon" href="data:," />
        <style>nav \\{ color: teal \\}</style>
        <script>{%raw}window.flags = { inline: true };{/raw}</script>
        <Runtime />
      </head>
      <body class={@mode}>
        <nav><Link to={Shop.HomePage} class="home">Home</Link> <span>{@section}</span></nav>
        <main><slot /></main>
      </body>
    </html>
    """
  end
end`,
  "home_page.ex": `defmodule Shop.HomePage do
  use Hologram.Page
  alias Hologram.UI.Link
  route "/"
  layout Shop.Frame, title: "Welcome", section: :home

  def init(_params, component, _server), do: component |> put_state(:status, :new) |> put_action(:arrived, at: {1, :am})
  def action(:arrived, params, component), do: put_state(component, :status, params.at)
  def action(:go, _params, component), do: put_page(component, Shop.ItemPage, id: 2, kind: :mug, weight: 1.0)
  def command(:enter, _params, server), do: server |> put_session(:user, %{name: "Ida"}) |> put_page(Shop.AccountPage)

  def template do
    ~HOLO"""
    <h1>Home {inspect(@status)}</h1>
    <Link to={Shop.ItemPage, id: 7, kind: :tea, weight: 0.5}>Tea</Link>
    <a id="path" href={page_path(Shop.AccountPage)}>Account</a>
    <button id="go" $click="go">go</button>
    <button id="enter" $click={command: :enter}>enter</button>
    <button id="dark" $click={action: :mode, target: "layout", params: %{to: :dark}}>dark</button>
    """
  end
end`,
  "item_page.ex": `defmodule Shop.ItemPage do
  use Hologram.Page
  route "/items/:kind/:id/:weight"
  param :id, :integer
  param :kind, :atom
  param :weight, :float
  layout Shop.Frame

  def init(params, component, _server), do: put_state(component, title: "Item #{params.id + 1}", basket: [])
  def action(:add, %{item: item}, component), do: put_state(component, :basket, [item | component.state.basket])
  def command(:price, params, server), do: put_action(server, name: :priced, target: "buy", params: %{price: {params.unit, 2.0}})
end`,
  "item_page.holo": `<h1>{inspect({@kind, @id, @weight})}</h1><Shop.Buy cid="buy" item={{@kind, @id}} /><output>{inspect(@basket)}</output>`,
  "buy.ex": `defmodule Shop.Buy do
  use Hologram.Component
  prop :item, :tuple
  prop :currency, :atom, from_context: {Shop.Frame, :currency}

  def init(_props, component, _server), do: put_state(component, :price, nil)
  def action(:priced, params, component), do: put_state(component, :price, params.price)

  def template do
    ~HOLO"""
    <button id="add" $click={action: :add, target: "page", params: %{item: @item}}>{@currency}</button>
    <button id="price" $click={command: :price, target: "page", params: %{unit: @currency}}>{inspect(@price)}</button>
    """
  end
end`,
  "desk_page.ex": `defmodule Shop.Changes do
  import Hologram.Component
  def note(component, value), do: put_state(component, :note, value)
end

defmodule Shop.Page do
  use Hologram.Component
  prop :id, :string
  prop :class, :string, default: ""
  prop :style, :string, default: nil
  prop :active?, :boolean, default: false
  prop :on_click, :any
  prop :to, :module, default: Shop.HomePage
  prop :day, Date
  prop :children, :list, default: []

  @impl Component
  def template() do
    ~HOLO"""
    <button id={@id} class="chip {@class} {if @active?, do: "on", else: "off"}" style={@style} disabled={!@active?} $click={@on_click, id: @id}><slot /></button>
    <Hologram.UI.Link to={@to} style="color: red" rel="next">{@day.year}{length(@children)}</Hologram.UI.Link>
    """
  end
end

defmodule Shop.Step do
  use Hologram.Component
  prop :size, :integer
  prop :look, :atom

  def init(props, component, _server), do: init(props, component)
  def init(props, component),
    do: component |> put_state(n: Map.get(props, :size, 5), loaded: false) |> put_command(:load)
  def action(:loaded, _params, component), do: put_state(component, :loaded, true)
  def command(:load, _params, server), do: put_action(server, :loaded)
  def template, do: ~HOLO"<em>{@n} {@loaded} {inspect(@look)}</em>"
end

defmodule Shop.DeskPage do
  use Hologram.Page
  alias Shop.Page, as: Chip
  route "/desk"
  layout Shop.Frame
  @labels %{a: "A"}

  @impl true
  def init(_params, component, server) do
    component = put_state(component, note: nil, rows: [%{id: 1}, %{id: 2}], form: %{"q" => "x"})
    {component, server |> put_session(:desk, 1) |> put_action(:note, id: :ready)}
  end

  def action(name, %{id: id}, component) when name in [:note, :other], do: Shop.Changes.note(component, id)
  def action(:plan, _params, component), do: put_action(component, name: :planned, target: "page", params: %{event: %{kind: :party}})
  def action(:planned, params, component), do: Shop.Changes.note(component, params.event.kind)
  def action(:drop, params, component), do: update_in(component.state.rows, &Enum.reject(&1, fn row -> row.id == params.id end))
  def action(:search, params, component), do: put_state(component, [:form, "q"], params.event.value)
  def action(:peek, _params, component), do: put_command(component, :peek)
  def command(:peek, _params, server), do: put_action(server, :note, id: {get_session(server, "desk"), get_cookie(server, "none", 0)})
  def label(key), do: @labels[key]

  def template do
    ~HOLO"""
    <!-- a note for {label(:a)} -->
    <h1>{inspect(@note)}</h1>
    <Chip id="chip" active?={true} on_click={:other} day={~D[2020-01-01]}>{label(:a)}</Chip>
    <Shop.Step cid={"step_#{1}"} look="flat" />
    <table>
      {%for {row, index} <- Enum.with_index(@rows, 1)}
        <tr class={if rem(index, 2) == 0 do "even" else "odd" end} $click={:drop, id: row.id}><td>{index}.{row.id}</td></tr>
      {/for}
    </table>
    <p id="loose">{case @rows do
      [_] -> "one"
      _ -> "#{length(@rows)} rows"
    end}&nbsp;&amp;<div style="width: {length(@rows) * 10}%" onclick="window.plain = 1">bar</div></p>
    <svg viewBox="0 0 9 9" width="9"><path d="M0 0 L{length(@rows)} 9" /></svg>
    <textarea value={@form["q"]} $change="search" /><br><input type="radio" name="r" checked={@form["q"] == "y"}>
    <select><option>a</option><option selected={@form["q"] == "y"}>b</option></select>
    <button id="plan" $click="plan">plan</button><button id="peek" $click={"peek"}>peek</button>
    <script>window.rowCount = {length(@rows)};</script>
    <style>h1 \\{ order: {length(@rows)} \\}</style>
    """
  end
end`,
  "account_page.ex": `defmodule Shop.SignedIn do
  use Hologram.Middleware

  def call(server, options) do
    case get_session(server, :user) do
      nil -> put_redirect(server, options[:otherwise])
      user -> put_stash(server, :user, user)
    end
  end
end

defmodule Shop.AccountPage do
  use Hologram.Page
  route "/account"
  layout Shop.Frame
  middleware Shop.SignedIn, otherwise: Shop.HomePage
  middleware :greet

  def greet(server, _options), do: put_stash(server, :greeting, "Hi")
  def init(_params, component, server),
    do: put_state(component, :text, get_stash(server, :greeting) <> " " <> get_stash(server, :user).name)
  def template, do: ~HOLO"<h1>{@text}</h1>"
end

defmodule Shop.LeavePage do
  use Hologram.Page
  route "/leave"
  layout Shop.Frame
  def init(_params, _component, server), do: delete_session(server, :user)
  def template, do: ~HOLO"<h1>Bye</h1>"
end`,
};

let site: Awaited<ReturnType<typeof startSite>>;
beforeAll(async () => {
  site = await startSite(files);
});

async function visit(path) {
  const page = await newPage();
  await page.goto(site.origin + path);
  await islandsReady(page, [{ tag: "holo-page" }]);
  return page;
}

const expectNoErrors = async (page) => expect([...(await page.errors()), ...page.uncaught]).toEqual([]);

test("a page in its layout, with links, typed params and history", async () => {
  const page = await visit("/");
  await expectText(page, "h1").toBe("Home {1, :am}");
  await expectText(page, "nav").toBe("Home home");
  expect(await page.title()).toBe("Welcome");
  expect(await page.evaluate(() => window.flags)).toEqual({ inline: true });
  expect(await page.getAttribute("#path", "href")).toBe("/account");
  await page.click("#dark");
  await expect.poll(() => page.getAttribute("body", "class")).toBe("dark");
  await page.click("text=Tea");
  await expectText(page, "h1").toBe("{:tea, 7, 0.5}");
  expect(await page.title()).toBe("Item 8");
  await page.goBack();
  await page.click("#go");
  await expectText(page, "h1").toBe("{:mug, 2, 1.0}");
  expect(page.url()).toBe(`${site.origin}/items/mug/2/1.0`);
  await expectNoErrors(page);
});

test("terms reach their targets unchanged, also by way of the server", async () => {
  const page = await visit("/items/tea/1/2");
  await expectText(page, "#add").toBe("eur");
  await page.click("#add");
  await expectText(page, "output").toBe("[tea: 1]");
  await page.click("#price");
  await expectText(page, "#price").toBe("{:eur, 2.0}");
  await expectNoErrors(page);
});

test("middleware guards a page by the session", async () => {
  const page = await visit("/account");
  expect(page.url()).toBe(`${site.origin}/`);
  await page.click("#enter");
  await expectText(page, "h1").toBe("Hi Ida");
  await page.goto(`${site.origin}/leave`);
  await page.goto(`${site.origin}/account`);
  expect(page.url()).toBe(`${site.origin}/`);
});

test("a param of the wrong type is no page", async () => {
  expect((await fetch(`${site.origin}/items/tea/one/2`)).status).toBe(404);
});

test("the looser ways in which applications are written", async () => {
  const page = await visit("/desk");
  await expectText(page, "h1").toBe(":ready");
  await expectText(page, "#chip.on").toBe("A");
  await page.click("#chip");
  await expectText(page, "h1").toBe('"chip"');
  await expectText(page, "a[rel=next]").toBe("20200");
  await page.click("tr.odd");
  await expectText(page, "table").toBe("1.2");
  expect(await page.getAttribute("path", "d")).toBe("M0 0 L1 9");
  await page.fill("textarea", "y");
  await expect.poll(() => page.isChecked("[name=r]")).toBe(true);
  expect(await page.inputValue("select")).toBe("b");
  await page.click("#plan");
  await expectText(page, "h1").toBe(":party");
  expect(await page.evaluate(() => window.rowCount)).toBe(2);
  await expectText(page, "em").toBe('5 true "flat"');
  await page.click("#peek");
  await expectText(page, "h1").toBe("{1, 0}");
  await expectNoErrors(page);
});
