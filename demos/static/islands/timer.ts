import { component, holo, prop } from "hologram-islands";

const clock = (seconds: number) => `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, "0")}`;

export default component({
  props: { seconds: prop.integer({ required: true }) },
  state: { left: 0, done: false },
  actions: {
    start: (_params, component) =>
      component.putAction("tick", { endsAt: Date.now() + component.props.seconds * 1000 }),

    // Reads the clock instead of counting ticks, which a background tab slows down.
    tick({ endsAt }, component) {
      const left = Math.max(0, Math.ceil((endsAt - Date.now()) / 1000));
      const ticked = component.putState({ left, done: left === 0 });
      return left > 0 ? ticked.putAction({ name: "tick", params: { endsAt }, delay: 250 }) : ticked;
    },
  },
  template: holo`
    <slot />
    {%if @left > 0}
      <output role="timer">{clock(@left)}</output>
    {%else}
      <button $click="start">Start {clock(@seconds)}</button>
    {/if}
    {%if @done}<output>Time is up</output>{/if}
  `,
});
