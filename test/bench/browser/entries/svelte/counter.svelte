<script>
// biome-ignore-all lint/correctness/noUnusedVariables: the markup uses them
const { step } = $props();
let count = $state.raw(0);
let history = $state.raw([]);

function increment() {
  count += step;
  history = [...history, { id: count, value: count }];
}
</script>

<button type="button" onclick={increment}>Count: {count}</button>
{#if count > 2}<p>Many</p>{:else}<p>Few</p>{/if}
<ul>{#each history as entry (entry.id)}<li>{entry.value}</li>{/each}</ul>
