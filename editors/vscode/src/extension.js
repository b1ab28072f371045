// Starts `esoforge lsp`. All that the extension knows of the languages is in its manifest.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

/** @typedef {{ id: string, extensions: string[] }} Language */

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.ExtensionContext} context */
async function activate(context) {
  /** @type {Language[]} */
  const languages = context.extension.packageJSON.contributes.languages;
  const extensions = languages.flatMap((language) => language.extensions);
  // A file that a program includes may change while it is not open.
  const watcher = vscode.workspace.createFileSystemWatcher(`**/*{${extensions.join(",")}}`);

  const restart = async () => {
    await deactivate();
    await start(languages, watcher);
  };
  context.subscriptions.push(
    watcher,
    vscode.commands.registerCommand("esoforge.restart", restart),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("esoforge.path")) {
        await restart();
      }
    }),
  );
  await start(languages, watcher);
}

/**
 * @param {Language[]} languages
 * @param {vscode.FileSystemWatcher} watcher
 */
async function start(languages, watcher) {
  const command = vscode.workspace.getConfiguration("esoforge").get("path", "esoforge");
  client = new LanguageClient(
    "esoforge",
    { command, args: ["lsp"] },
    {
      documentSelector: languages.map((language) => ({ language: language.id })),
      synchronize: { fileEvents: watcher },
    },
  );
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(
      `Cannot start \`${command} lsp\`. Install esoforge, or give its place in the setting esoforge.path.`,
    );
  }
}

async function deactivate() {
  const running = client?.isRunning() ? client : undefined;
  client = undefined;
  await running?.dispose();
}

module.exports = { activate, deactivate };
