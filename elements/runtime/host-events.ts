import { fire } from "../../bridge/fire.ts";
import { ComponentValue } from "../model/component-value.ts";
import { putEvent } from "../model/optional-methods.ts";
import { plugins } from "./plugins.ts";

Object.assign(ComponentValue.prototype, { putEvent });

plugins.event = (instance, { name, detail }) => fire(instance.drawnElement(), name, detail);
