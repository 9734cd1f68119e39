import { startAddress } from "./address.js";
import { takeToken } from "./api.js";
import { startBackground } from "./background.js";
import { startCards } from "./cards.js";
import { startDiscover } from "./discover.js";
import { startEdits } from "./edits.js";
import { startEmpty } from "./empty.js";
import { startFile } from "./file.js";
import { startGestures } from "./gestures.js";
import { startInspector } from "./inspector.js";
import { startKeys } from "./keys.js";
import { startLayers } from "./layers.js";
import { startLooks } from "./looks.js";
import { startOpening } from "./open.js";
import { startOrbit } from "./orbit.js";
import { startPicture } from "./picture.js";
import { startPlan } from "./plan.js";
import { startPlayer } from "./player.js";
import { startPlot } from "./plot.js";
import { poll, watchPreset } from "./preset.js";
import { startRender } from "./render.js";
import { startTools } from "./tools.js";
import { startTrack } from "./track.js";

takeToken();
await poll();

startLayers();
startPicture();
startGestures();
startOrbit();
startTools();
startDiscover();
startEmpty();
startInspector();
startLooks();

startCards();
startTrack();
startPlot();
startBackground();
startPlayer();
startEdits();

startFile();
startOpening();
startRender();
startPlan();
startKeys();

await startAddress();
watchPreset();
