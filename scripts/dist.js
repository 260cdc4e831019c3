// `npm run dist`: this system's installers, in dist/. Arguments go to electron-builder.
import { buildIfStale, installIfMissing, runTool } from "./checkout.js";

installIfMissing();
buildIfStale();
runTool("electron-builder", "electron-builder", ["--publish", "never", ...process.argv.slice(2)]);
