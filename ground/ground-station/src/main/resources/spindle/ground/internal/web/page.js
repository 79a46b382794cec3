// Polls the station, and hands its state to each panel that is in view.
import { showAlarms } from "./alarms.js";
import { showAttitude } from "./attitude.js";
import { showChannels, showLimits } from "./channels.js";
import { showCommands } from "./command.js";
import { $ } from "./dom.js";
import { showEvents } from "./events.js";
import { showFaults } from "./faults.js";
import { showFiles } from "./files.js";
import { showHeader, showNoStation } from "./header.js";
import { showHistory } from "./history.js";
import { showMap } from "./map.js";
import { showModes } from "./modes.js";
import { followParameters, showParameters } from "./parameters.js";
import { followOrbit, showPasses } from "./passes.js";
import { showPlots } from "./plots.js";
import { followQueue } from "./queue.js";
import { showSequence } from "./sequences.js";
import { get, oneAtATime, useToken } from "./station.js";
import { showArchive, showTasks } from "./system.js";
import { inView, onViewChange } from "./views.js";
import { showWheels } from "./wheels.js";

const POLL_MS = 200;
const ALWAYS = [followOrbit, followQueue, followParameters, showHeader];
// The keys are the classes of the sections.
const PANELS = {
  alarms: [showAlarms],
  contact: [showMap, showPasses],
  modes: [showModes],
  attitude: [showAttitude],
  wheels: [showWheels],
  command: [showCommands],
  history: [showHistory],
  parameters: [showParameters],
  editor: [showSequence],
  transfers: [showFiles],
  plots: [showPlots],
  events: [showEvents],
  channels: [showChannels, showLimits],
  tasks: [showTasks, showArchive, showFaults],
};

let dictionary;
let dictionaryMark;
let last = { values: {} };
let lastMs = 0;

const poll = oneAtATime(async () => {
  try {
    const state = { values: {}, ...(await get("state")) };
    if (state.dictionary !== dictionaryMark) {
      dictionary = { channels: [], commands: [], limits: [], parameters: [], ...(await get("dictionary")) };
      dictionaryMark = state.dictionary;
    }
    [last, lastMs] = [state, Date.now()];
  } catch (error) {
    $("unlock").hidden = error.status !== 401;
    showNoStation(last, (Date.now() - lastMs) / 1000, error.status === 401);
    return;
  }
  $("unlock").hidden = true;
  for (const panel of [...ALWAYS, ...Object.keys(PANELS).filter(inView).flatMap((name) => PANELS[name])]) {
    // Anyone at the broker can publish nonsense, which must not stop the other panels.
    try {
      panel(last, dictionary);
    } catch (error) {
      console.error(error);
    }
  }
});

$("unlock").addEventListener("submit", (event) => {
  event.preventDefault();
  useToken($("token").value);
  $("token").value = "";
});
onViewChange(poll);

(function again() {
  poll().finally(() => setTimeout(again, document.hidden ? 2000 : POLL_MS));
})();
