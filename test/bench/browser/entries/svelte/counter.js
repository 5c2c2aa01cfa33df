import { mount } from "svelte";
import Counter from "./counter.svelte";

mount(Counter, { target: document.querySelector("main"), props: { step: 3 } });
