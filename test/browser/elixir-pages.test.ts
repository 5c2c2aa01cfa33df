import { beforeAll, expect, test } from "vitest";
import { newPage } from "../support/browser.ts";
import { expectText, islandsReady, startSite } from "../support/site.ts";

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

let site;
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
