import { mount } from "svelte";
import Table from "./table.svelte";

mount(Table, { target: document.querySelector("main") });
