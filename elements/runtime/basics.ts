/**
 * Imported by every component. The bundler makes a chunk for each combination of importers, so this keeps the core
 * and the smallest parts in one file, where they would be a dozen. What no component uses is still left out.
 */
import "../model/prop-types.ts";
import "./bindings/attribute.ts";
import "./bindings/branch.ts";
import "./bindings/list.ts";
import "./bindings/memo.ts";
import "./bindings/slot.ts";
import "./bindings/text.ts";
import "./events/listener.ts";
import "./events/native.ts";
import "./events/pointer.ts";
import "./core/initialise.ts";
import "./host/island.ts";
