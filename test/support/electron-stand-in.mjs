// Stands in for the `electron` module. It records what it is asked, and keeps the rules that Electron's documentation
// gives: what must come before and after `ready`, the order of events on quitting, and what a destroyed window refuses.
import { EventEmitter } from "node:events";
import { existsSync } from "node:fs";

export const LAPTOP = { x: 0, y: 0, width: 1440, height: 900 };

/** Whether a listener prevented it. */
export function emitCancellable(emitter, name, details = {}) {
  const event = {
    ...details,
    defaultPrevented: false,
    preventDefault: () => (event.defaultPrevented = true),
  };
  emitter.emit(name, event);
  return event.defaultPrevented;
}

function image(path) {
  if (!existsSync(path)) throw new Error(`Failed to load image from path '${path}'`);
  return path;
}

function windowClass({ app, seen, whenReady }) {
  const onlyWhileAlive = {
    get(window, name) {
      const isNative = typeof window[name] === "function" && !(name in EventEmitter.prototype);
      if (window.destroyed && name !== "isDestroyed" && (isNative || name === "webContents"))
        throw new TypeError("Object has been destroyed");
      return window[name];
    },
  };
  return class BrowserWindow extends EventEmitter {
    static getAllWindows = () => seen.windows.filter(({ destroyed }) => !destroyed);
    static fromWebContents = (contents) =>
      BrowserWindow.getAllWindows().find(({ webContents }) => webContents === contents) ?? null;
    sent = [];
    loads = [];
    focuses = 0;
    visible = false;
    minimized = false;
    maximized = false;
    fullScreen = false;
    destroyed = false;
    overlay = null;
    webContents = Object.assign(new EventEmitter(), {
      send: (channel, event) => this.sent.push([channel, structuredClone(event)]),
      setWindowOpenHandler: (handler) => (this.openWindow = handler),
    });
    constructor(options) {
      super();
      this.options = whenReady("BrowserWindow", options);
      const { x, y, width, height, icon } = options;
      this.bounds = { x, y, width, height };
      image(icon);
      app.emit("web-contents-created", {}, this.webContents);
      const window = new Proxy(this, onlyWhileAlive);
      seen.windows.push(window);
      // biome-ignore lint/correctness/noConstructorReturn: the guard must be what the host holds
      return window;
    }
    async loadURL(url) {
      this.url = url;
      if (this.loads.push(url) === 1) setImmediate(() => this.emit("ready-to-show"));
    }
    isDestroyed = () => this.destroyed;
    isVisible = () => this.visible;
    isMinimized = () => this.minimized;
    isMaximized = () => this.maximized;
    isFullScreen = () => this.fullScreen;
    getNormalBounds = () => this.bounds;
    getBounds = () => (this.maximized ? LAPTOP : this.bounds);
    restore = () => (this.minimized = false);
    focus = () => this.focuses++;
    setOverlayIcon = (icon, description) => (this.overlay = icon && { icon, description });
    setBounds(bounds) {
      this.bounds = bounds;
      this.emit("move");
    }
    setFullScreen(fullScreen) {
      this.fullScreen = fullScreen;
      if (!fullScreen) setImmediate(() => this.emit("leave-full-screen"));
    }
    maximize() {
      this.maximized = true;
      this.show();
      this.emit("resize");
    }
    show() {
      if (this.visible) return;
      this.visible = true;
      this.emit("show");
    }
    /** The taskbar's button goes, and its overlay with it. */
    hide = () => Object.assign(this, { visible: false, overlay: null });
    close() {
      if (emitCancellable(this, "close")) return;
      Object.assign(this, { destroyed: true, visible: false });
      this.emit("closed");
    }
  };
}

export function electronStandIn({ profile, isFirstInstance = true, isPackaged = true, displays = [LAPTOP] }) {
  const seen = {
    windows: [],
    notifications: [],
    /** Message boxes, each with `press(label)`. */
    boxes: [],
    popups: [],
    opened: [],
    errors: [],
    exits: [],
    protocols: {},
    calls: {},
    badgeCount: 0,
  };
  /** What the system and the person will answer. */
  const world = { displays, proxy: "DIRECT", savePath: null };
  const readiness = Promise.withResolvers();
  let isReady = false;
  const whenReady = (name, value) => {
    if (!isReady) throw new Error(`${name} cannot be used before the app is ready`);
    return value;
  };

  const app = Object.assign(new EventEmitter(), {
    isPackaged,
    requestSingleInstanceLock: () => isFirstInstance,
    whenReady: () => readiness.promise,
    getPath: () => profile,
    getVersion: () => "0.0.0",
    setAboutPanelOptions() {},
    setAppUserModelId: (id) => (seen.appUserModelId = id),
    setBadgeCount: (count) => (seen.badgeCount = count),
    /** Emits nothing, and asks no window. */
    exit(status = 0) {
      for (const window of seen.windows) window.destroyed = true;
      seen.exits.push(status);
    },
    quit() {
      if (emitCancellable(app, "before-quit")) return;
      for (const window of BrowserWindow.getAllWindows()) window.close();
      if (BrowserWindow.getAllWindows().length === 0 && !emitCancellable(app, "will-quit")) app.exit();
    },
  });
  const BrowserWindow = windowClass({ app, seen, whenReady });

  class Notification extends EventEmitter {
    static isSupported = () => true;
    constructor(options) {
      super();
      this.options = whenReady("Notification", options);
    }
    show = () => seen.notifications.push(this);
  }

  class Tray extends EventEmitter {
    constructor(path) {
      super();
      this.icon = whenReady("Tray", image(path));
      seen.tray = this;
    }
    setToolTip = (text) => (this.toolTip = text);
    setContextMenu = (menu) => (this.menu = menu);
  }

  const itemsOf = (template) => template.flatMap((item) => [item, ...itemsOf(item.submenu ?? [])]);
  const Menu = {
    buildFromTemplate(template) {
      const items = itemsOf(template);
      /** An item with a role has its `click` ignored. */
      function choose(label) {
        const { role, click } = items.find((item) => item.label === label);
        return role === "quit" ? app.quit() : !role && click();
      }
      return { template, items, choose, popup: () => seen.popups.push(items) };
    },
    setApplicationMenu: (menu) => (seen.menu = whenReady("Menu", menu)),
  };

  const dialog = {
    showErrorBox: (_title, message) => seen.errors.push(message),
    showSaveDialog: async () => ({ canceled: !world.savePath, filePath: world.savePath ?? "" }),
    async showMessageBox(parent, options) {
      if (!parent.isVisible()) seen.errors.push("A box without a visible parent blocks macOS's main process");
      const { promise, resolve } = Promise.withResolvers();
      const press = (label) => resolve({ response: (options.buttons ?? ["OK"]).indexOf(label) });
      seen.boxes.push({ ...options, press });
      return promise;
    },
  };

  const defaultSession = Object.assign(new EventEmitter(), {
    setPermissionRequestHandler: (handler) => (seen.requestPermission = handler),
    setPermissionCheckHandler: (handler) => (seen.checkPermission = handler),
    setDevicePermissionHandler: (handler) => (seen.checkDevice = handler),
    setSpellCheckerEnabled() {},
    resolveProxy: async () => world.proxy,
  });

  const electron = {
    app,
    BrowserWindow,
    Notification,
    Tray,
    Menu,
    dialog,
    nativeImage: { createFromPath: image },
    powerMonitor: new EventEmitter(),
    screen: Object.assign(new EventEmitter(), {
      getAllDisplays: () => whenReady("screen", world.displays).map((workArea) => ({ workArea })),
      getPrimaryDisplay: () => electron.screen.getAllDisplays()[0],
    }),
    shell: {
      openExternal: async (url) => void seen.opened.push(url),
      openPath: async (path) => (existsSync(path) && seen.opened.push(path) ? "" : "Failed to open path"),
    },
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
  return { electron, seen, world, becomeReady };
}
