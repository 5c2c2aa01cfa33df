import { component, holo } from "hologram-islands";

export default component({
  state: { items: [{ id: 1, name: "Tea", tags: ["green"] }] },
  template: holo`
    {%if @items.length}
      <ul>
        {%for item <- @items, key: item.id}
          <li>{item.name}{%for tag <- item.tags}<i>{tag}</i>{/for}</li>
        {/for}
      </ul>
    {%else}
      <p>Empty</p>
    {/if}
  `,
});
