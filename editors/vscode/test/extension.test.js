// Runs the extension against stand-ins for VS Code and its language client.

const assert = require("node:assert/strict");
const Module = require("node:module");
const { test } = require("node:test");
const manifest = require("../package.json");

let command = "missing";
let onConfigurationChange;
const clients = [];
const errors = [];

class LanguageClient {
  constructor(_name, server, options) {
    Object.assign(this, { server, options, running: false });
    clients.push(this);
  }
  async start() {
    if (this.server.command === "missing") {
      throw new Error("ENOENT");
    }
    this.running = true;
  }
  isRunning() {
    return this.running;
  }
  async dispose() {
    assert.ok(this.running, "the real client fails on this");
    this.running = false;
  }
}

const standIns = {
  vscode: {
    commands: { registerCommand: () => ({}) },
    window: { showErrorMessage: (message) => errors.push(message) },
    workspace: {
      createFileSystemWatcher: (pattern) => ({ pattern }),
      getConfiguration: () => ({ get: () => command }),
      onDidChangeConfiguration: (listener) => {
        onConfigurationChange = listener;
      },
    },
  },
  "vscode-languageclient/node": { LanguageClient },
};
const load = Module._load;
Module._load = (name, ...rest) => standIns[name] ?? load(name, ...rest);
const extension = require(`../${manifest.main}`);

test("a missing executable is explained, and a new setting starts the server", async () => {
  await extension.activate({ extension: { packageJSON: manifest }, subscriptions: [] });
  assert.match(errors[0], /Cannot start `missing lsp`.*esoforge\.path/);

  command = "/opt/esoforge";
  await onConfigurationChange({ affectsConfiguration: (name) => name === "esoforge.path" });
  const { server, options, running } = clients[1];
  assert.deepEqual([server, running], [{ command, args: ["lsp"] }, true]);
  assert.equal(options.documentSelector.length, 5);
  assert.match(options.synchronize.fileEvents.pattern, /\.csr/);

  await extension.deactivate();
  assert.equal(clients[1].running, false);
});
