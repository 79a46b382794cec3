// Fault injection, which only the demo offers.
import { $, h, onClick, show } from "./dom.js";
import { get, post } from "./station.js";

const SAMPLES = ["wheel-reset w1", "wheel-silent w3", "task-hang adcs", "power-cut 60", "battery-aged", "panels-shaded"];

let offered = false;

export function showFaults({ faults }) {
  $("fault-panel").hidden = !faults;
  show($("faults"), (faults ?? []).map((line) => h("button.small.warn", { "data-heal": line }, `Heal ${line}`)));
  if (faults && !offered) {
    offered = true;
    get("faults").then((usages) => {
      const names = usages.map((usage) => usage.split(" ")[0]);
      offered = usages.length > 0;
      show($("fault-names"), usages.map((usage, i) => h("option", { value: names[i] }, usage)));
      show($("fault-samples"), SAMPLES.filter((line) => names.includes(line.split(" ")[0]))
        .map((line) => h("button.small.mono", { "data-fault": line }, line)));
    }, () => (offered = false));
  }
}

async function apply(fault, heal) {
  try {
    await post("fault", { fault, heal });
    $("fault").value = "";
  } catch (error) {
    $("fault").value = fault;
    $("fault").setCustomValidity(error.message);
    $("fault").reportValidity();
  }
}

onClick("fault", (line) => apply(line, false));
onClick("heal", (line) => apply(line, true));
$("fault").addEventListener("input", () => $("fault").setCustomValidity(""));
$("fault-form").addEventListener("submit", (event) => {
  event.preventDefault();
  apply($("fault").value, false);
});
