import { fire } from "../../../bridge/targets/fire.ts";
import { ComponentValue } from "../../model/component-value.ts";
import { putEvent } from "../../model/optional-methods.ts";
import { plugins } from "../../runtime/core/hooks.ts";

Object.assign(ComponentValue.prototype, { putEvent });

plugins.event = (instance, { name, detail }) => fire(instance.drawnElement(), name, detail);
