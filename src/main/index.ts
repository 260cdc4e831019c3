import { startElectronHost } from "./hosts/electron/application.ts";

startElectronHost();
