export const HOLOGRAM_EVENTS =
  `blur change click click_outside focus key_down key_up mouse_move pointer_cancel pointer_down
pointer_move pointer_up reach_bottom reach_left reach_right reach_top resize scroll select submit
transition_cancel transition_end transition_run transition_start`.split(/\s/);

/** The standard DOM events beyond Hologram's own, by which a misspelt name is told from a custom one. */
export const MOUSE_EVENTS = `auxclick contextmenu dblclick drag dragend dragenter dragleave dragover dragstart
drop gotpointercapture lostpointercapture mousedown mouseenter mouseleave mouseout mouseover mouseup
pointerenter pointerleave pointerout pointerover wheel`.split(/\s/);

export const OTHER_EVENTS = `abort afterprint animationcancel animationend animationiteration animationstart
beforeinput beforematch beforeprint beforetoggle beforeunload cancel canplay canplaythrough close command
compositionend compositionstart compositionupdate copy cuechange cut durationchange emptied ended error
focusin focusout formdata fullscreenchange fullscreenerror hashchange input invalid keypress languagechange
load loadeddata loadedmetadata loadstart message offline online pagehide pageshow paste pause play playing
popstate progress ratechange reset scrollend search seeked seeking selectionchange selectstart slotchange
stalled storage suspend timeupdate toggle touchcancel touchend touchmove touchstart unhandledrejection
visibilitychange volumechange waiting`.split(/\s/);

export const WINDOW_EVENTS = `afterprint beforeprint beforeunload hashchange languagechange offline online
pagehide pageshow popstate resize storage unhandledrejection`.split(/\s/);
