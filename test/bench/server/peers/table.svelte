<script>
// biome-ignore lint/correctness/noUnusedVariables: the linter does not read the markup
let { rows, selected, select } = $props();
</script>

<table><tbody>{#each rows as row (row.id)}<tr class={row.id === selected ? "danger" : ""}><td class="id">{row.id}</td><td class="label"><a onclick={() => select(row.id)}>{row.label}</a></td><td class="remove"><a><span class="icon" aria-hidden="true"></span></a></td><td class="rest"></td></tr>{/each}</tbody></table>
