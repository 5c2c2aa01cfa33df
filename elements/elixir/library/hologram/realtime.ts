import type { Server } from "../../../model/server-types.ts";
import { toFields } from "../../hologram/operations.ts";
import {
  currentRealtime,
  intentFields,
  toActionName,
  toChannel,
  toIdentities,
  toIdentity,
} from "../../hologram/realtime.ts";
import { serverOf, withServer } from "../../hologram/server-struct.ts";
import { atom, type Term } from "../../terms/types.ts";

function withIntent(struct: Term, change: (server: Server) => Server): Term {
  const server = change(serverOf(struct));
  return withServer(struct, () => server, intentFields(server));
}

export const Hologram_Server$put_subscription$2 = (server: Term, channel: Term): Term =>
  withIntent(server, (own) => own.putSubscription(toChannel(channel)));
export const Hologram_Server$delete_subscription$2 = (server: Term, channel: Term): Term =>
  withIntent(server, (own) => own.deleteSubscription(toChannel(channel)));

export const Hologram_Server$put_broadcast_except$5 = (
  server: Term,
  except: Term,
  channel: Term,
  name: Term,
  params: Term,
): Term =>
  withIntent(server, (own) =>
    own.putBroadcastExcept(toIdentities(except), toChannel(channel), toActionName(name), toFields(params)),
  );
export const Hologram_Server$put_broadcast_except$4 = (
  server: Term,
  except: Term,
  channel: Term,
  name: Term,
): Term => Hologram_Server$put_broadcast_except$5(server, except, channel, name, []);
export const Hologram_Server$put_broadcast$4 = (
  server: Term,
  channel: Term,
  name: Term,
  params: Term,
): Term => Hologram_Server$put_broadcast_except$5(server, [], channel, name, params);
export const Hologram_Server$put_broadcast$3 = (server: Term, channel: Term, name: Term): Term =>
  Hologram_Server$put_broadcast$4(server, channel, name, []);

export function Hologram_Realtime$broadcast_action_except$4(
  except: Term,
  channel: Term,
  name: Term,
  params: Term,
): Term {
  currentRealtime().broadcastActionExcept(
    toIdentities(except),
    toChannel(channel),
    toActionName(name),
    toFields(params),
  );
  return atom("ok");
}
export const Hologram_Realtime$broadcast_action_except$3 = (except: Term, channel: Term, name: Term): Term =>
  Hologram_Realtime$broadcast_action_except$4(except, channel, name, []);
export const Hologram_Realtime$broadcast_action$3 = (channel: Term, name: Term, params: Term): Term =>
  Hologram_Realtime$broadcast_action_except$4([], channel, name, params);
export const Hologram_Realtime$broadcast_action$2 = (channel: Term, name: Term): Term =>
  Hologram_Realtime$broadcast_action$3(channel, name, []);

export function Hologram_Realtime$subscribe$3(identity: Term, channel: Term, cid: Term): Term {
  currentRealtime().subscribe(toIdentity(identity), toChannel(channel), cid as string);
  return atom("ok");
}

export function Hologram_Realtime$unsubscribe$3(identity: Term, channel: Term, cid: Term): Term {
  currentRealtime().unsubscribe(toIdentity(identity), toChannel(channel), cid as string);
  return atom("ok");
}

export function Hologram_Realtime$unsubscribe_all$2(identity: Term, channel: Term): Term {
  currentRealtime().unsubscribeAll(toIdentity(identity), toChannel(channel));
  return atom("ok");
}
