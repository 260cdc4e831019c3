// Stands in for the `electron` module. It records what it is asked, and keeps Electron's rules on what must
// come before and after `ready`.
import { EventEmitter } from "node:events";

export function electronStandIn({ isFirstInstance = true } = {}) {
  const seen = {
    windows: [],
    notifications: [],
    opened: [],
    errors: [],
    exits: [],
    quits: 0,
    protocols: {},
    calls: {},
  };
  const readiness = Promise.withResolvers();
  let isReady = false;
  const whenReady = (name, value) => {
    if (!isReady) throw new Error(`${name} cannot be used before the app is ready`);
    return value;
  };
  const emitCancellable = (emitter, name, details = {}) => {
    const event = {
      ...details,
      defaultPrevented: false,
      preventDefault: () => (event.defaultPrevented = true),
    };
    emitter.emit(name, event);
    return event.defaultPrevented;
  };

  const app = Object.assign(new EventEmitter(), {
    requestSingleInstanceLock: () => isFirstInstance,
    whenReady: () => readiness.promise,
    setAppUserModelId() {},
    exit: (status = 0) => seen.exits.push(status),
    quit() {
      seen.quits++;
      if (!emitCancellable(app, "will-quit")) app.exit();
    },
  });

  class BrowserWindow extends EventEmitter {
    sent = [];
    focuses = 0;
    minimized = false;
    destroyed = false;
    webContents = Object.assign(new EventEmitter(), {
      send: (channel, event) => {
        if (this.destroyed) throw new Error("Object has been destroyed");
        this.sent.push([channel, structuredClone(event)]);
      },
      setWindowOpenHandler: (handler) => (this.openWindow = handler),
    });
    constructor(options) {
      super();
      this.options = whenReady("BrowserWindow", options);
      app.emit("web-contents-created", {}, this.webContents);
      seen.windows.push(this);
    }
    loadURL = async (url) => (this.url = url);
    isDestroyed = () => this.destroyed;
    isMinimized = () => this.minimized;
    restore = () => (this.minimized = false);
    focus = () => this.focuses++;
    show() {}
  }

  class Notification extends EventEmitter {
    static isSupported = () => true;
    constructor(options) {
      super();
      this.options = whenReady("Notification", options);
    }
    show = () => seen.notifications.push(this);
  }

  const defaultSession = {
    setPermissionRequestHandler: (handler) => (seen.requestPermission = handler),
    setPermissionCheckHandler: (handler) => (seen.checkPermission = handler),
  };

  const electron = {
    app,
    BrowserWindow,
    Notification,
    powerMonitor: new EventEmitter(),
    dialog: { showErrorBox: (_title, message) => seen.errors.push(message) },
    shell: { openExternal: async (url) => seen.opened.push(url) },
    ipcMain: { handle: (channel, handler) => (seen.calls[channel] = handler) },
    session: {
      get defaultSession() {
        return whenReady("session", defaultSession);
      },
    },
    protocol: {
      registerSchemesAsPrivileged(schemes) {
        if (isReady) throw new Error("registerSchemesAsPrivileged must be called before the app is ready");
        seen.schemes = schemes;
      },
      handle: (scheme, handler) => (seen.protocols[scheme] = whenReady("protocol", handler)),
    },
  };
  const becomeReady = () => {
    isReady = true;
    readiness.resolve();
  };
  return { electron, seen, becomeReady, emitCancellable };
}
