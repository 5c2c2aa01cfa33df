import { component, holo } from "hologram-islands";

export default component({
  state: { count: 0, x: 0 },
  actions: {
    add: ({ by }, component) => component.putState("count", component.state.count + by),
    reset: (_params, component) => component.putState("count", 0),
    track: ({ event }, component) => component.putState("x", event.client_x),
  },
  template: holo`
    <window $key_down.escape="reset" />
    <button $click.stop_propagation={:add, by: 2} $pointer_move.throttle(50)="track">{@count}</button>
  `,
});
